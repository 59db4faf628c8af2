//! Every public type has the traits that users count on. The compiler does the checking.

use std::fmt::Debug;
use std::hash::Hash;

use combgen_bwt::container::{Reader, Writer};
use combgen_bwt::{DeBruijnTransform, Extended, Transform, Variant};
use combgen_core::constraint::ReadyMade;
use combgen_core::order::Gray;
use combgen_core::score::Score;
use combgen_core::{
    Batch, Budget, Cursor, Error, Estimate, Family, GrayCursor, Iter, Object, Query, Ranker,
    Remedy, SampleMethod, Sampler, Shuffled, Span,
};
use combgen_eco::{Diagram, GeneratingFunction, Label, Level, NamedCoding, NamedRule, TextRule};
use combgen_partitions::{Compositions, IntegerPartitions, SetPartitions};
use combgen_perms::order::Insertion;
use combgen_perms::{Avoiders, CyclePermutations, Pattern, Permutations, Unimodal, UpDown};
use combgen_words::{LyndonWords, Necklaces, Words, debruijn};

const fn shared<T: Debug + Send + Sync + 'static>() {}

const fn state<T: Clone + Debug + Send + Sync + 'static>() {}

const fn value<T: Clone + Debug + Eq + Hash + Send + Sync + 'static>() {}

const fn family<F: Family + Debug + Send + Sync + 'static>()
where
    Cursor<F>: Send + Sync,
    Iter<F>: Send + Sync,
{
    state::<(Ranker<F>, Span<F>)>();
}

const _: () = {
    family::<SetPartitions<Gray>>();
    family::<Compositions>();
    family::<Words>();
    family::<Necklaces>();
    family::<Permutations>();
    family::<Permutations<Gray>>();
    family::<CyclePermutations>();
    family::<CyclePermutations<Insertion>>();
    family::<CyclePermutations<Gray>>();
    family::<UpDown>();
    family::<Unimodal>();
    family::<Avoiders>();
    family::<Level<Label>>();
    value::<(
        SetPartitions,
        Compositions,
        IntegerPartitions,
        Words,
        Necklaces,
        LyndonWords,
        Object,
    )>();
    value::<(
        Permutations,
        CyclePermutations,
        UpDown,
        Unimodal,
        Avoiders,
        Pattern,
    )>();
    value::<(TextRule, NamedRule, NamedCoding, Label, GeneratingFunction)>();
    value::<(
        Transform,
        Extended,
        Variant,
        DeBruijnTransform,
        debruijn::DeBruijn,
        debruijn::ShiftRegister,
    )>();
    state::<(
        Error,
        Batch,
        Diagram<Label>,
        GrayCursor<SetPartitions<Gray>>,
        GrayCursor<CyclePermutations<Gray>>,
    )>();
    state::<(
        debruijn::Letters,
        debruijn::Reader,
        debruijn::Verifier,
        combgen_bwt::Letters,
    )>();
    family::<Query<Permutations, ReadyMade>>();
    family::<Shuffled<Permutations>>();
    state::<(Sampler<Permutations, ReadyMade>, Score)>();
    value::<(Budget, Estimate, Remedy, SampleMethod)>();
    shared::<(Reader<std::fs::File>, Writer<std::fs::File>)>();
};
