use combgen_core::laws;
use combgen_perms::{CyclePermutations, format_cycles, from_cycles, prelude::*};
use itertools::Itertools;

use crate::{Outcome, filtered};

/// Each cycle is counted at its least element.
fn cycles_of(p: &[usize]) -> usize {
    let orbit = |start: usize| std::iter::successors(Some(start), |&at| Some(p[at])).take(p.len());
    (0..p.len())
        .filter(|&start| orbit(start).min() == Some(start))
        .count()
}

/// The generating tree as it is documented, on lists of cycles.
fn tree_level(n: usize) -> Vec<Vec<Vec<usize>>> {
    let Some(new) = n.checked_sub(1) else {
        return vec![vec![]];
    };
    let mut children = Vec::new();
    for mut parent in tree_level(new) {
        let largest = parent.iter().position(|cycle| cycle.contains(&(new - 1)));
        if let Some(mut own) = largest.map(|index| parent.remove(index)) {
            let start = own.iter().position_max().unwrap();
            own.rotate_left(start);
            for place in 1..=own.len() {
                let cycle = [&[new], &own[1..place], &[new - 1], &own[place..]].concat();
                children.push([&parent[..], &[cycle]].concat());
            }
            for element in parent.concat().into_iter().sorted() {
                let insert = |&other: &usize| {
                    if other == element {
                        vec![other, new]
                    } else {
                        vec![other]
                    }
                };
                let others = parent
                    .iter()
                    .map(|cycle| cycle.iter().flat_map(insert).collect());
                children.push(others.chain([own.clone()]).collect());
            }
            parent.push(own);
        }
        children.push([parent, vec![vec![new]]].concat());
    }
    children
}

/// Eades and McKay's list of the subsets of `1..=top` with `size` elements.
fn subsets(top: usize, size: usize) -> Vec<Vec<usize>> {
    if size == 0 || size >= top {
        return if size > top {
            vec![]
        } else {
            vec![(1..=size).collect()]
        };
    }
    let with = |lists: Vec<Vec<usize>>, end: &[usize]| {
        lists.iter().map(|list| [list, end].concat()).collect_vec()
    };
    let mut middle = with(subsets(top - 2, size - 1), &[top]);
    middle.reverse();
    let last = if size > 1 {
        with(subsets(top - 2, size - 2), &[top - 1, top])
    } else {
        vec![]
    };
    [subsets(top - 1, size), middle, last].concat()
}

/// The Gray code as it is documented, each object built anew from its swaps.
fn gray_code(n: usize, cycles: usize) -> Vec<Vec<usize>> {
    let (mut listing, mut ends) = (Vec::new(), vec![0; n - cycles]);
    for places in subsets(n - 1, n - cycles) {
        let mut tuples: Vec<Vec<usize>> = vec![vec![]];
        for (&place, &end) in places.iter().zip(&ends) {
            let mut run = [0]
                .into_iter()
                .chain(2..place)
                .chain((place > 1).then_some(1))
                .collect_vec();
            if end == 0 {
                run.reverse();
            }
            let extend = |tuple: &Vec<usize>| {
                run.reverse();
                run.iter()
                    .map(|&partner| [tuple, &[partner][..]].concat())
                    .collect_vec()
            };
            tuples = tuples.iter().flat_map(extend).collect();
        }
        for partners in tuples {
            let mut object = (0..n).collect_vec();
            places
                .iter()
                .zip(&partners)
                .for_each(|(&place, &partner)| object.swap(place, partner));
            listing.push(object);
            ends = partners;
        }
    }
    listing
}

#[test]
fn every_range_of_cycles_obeys_the_laws() -> Outcome {
    let small = (0..=6)
        .flat_map(|n| (0..=n + 1).flat_map(move |max| (0..=max).map(move |min| (n, min..=max))));
    for (n, range) in small.chain([(8, 1..=1), (8, 2..=3), (8, 5..=8)]) {
        let family = CyclePermutations::new(n)?.cycles(range.clone());
        laws::ranked(&family, &filtered(n, |p| range.contains(&cycles_of(p))))?;
        laws::search(&family)?;
        let level = tree_level(n)
            .into_iter()
            .filter(|cycles| range.contains(&cycles.len()));
        let oracle: Vec<Vec<usize>> = level.map(|cycles| from_cycles(&cycles)).try_collect()?;
        laws::ranked(&family.insertion(), &oracle)?;
    }
    for (n, range) in [(12, 1..=1), (14, 3..=4), (50, 7..=7), (300, 290..=295)] {
        let family = CyclePermutations::new(n)?.cycles(range);
        laws::large_ranks(&family)?;
        laws::large_ranks(&family.insertion())?;
    }
    let family = CyclePermutations::new(9)?.cycles(2);
    laws::allocations(&family)?;
    laws::allocations(&family.insertion())?;
    Ok(laws::allocations(&family.gray()?)?)
}

#[test]
fn the_gray_code_obeys_the_laws() -> Outcome {
    for (n, cycles) in (0..=8)
        .flat_map(|n| (0..=n + 1).map(move |cycles| (n, cycles)))
        .chain([(13, 10), (12, 8)])
    {
        let family = CyclePermutations::new(n)?.cycles(cycles);
        let oracle = if (1..=n).contains(&cycles) {
            gray_code(n, cycles)
        } else {
            vec![vec![]; usize::from(n + cycles == 0)]
        };
        assert!(family.iter().eq(oracle.iter().cloned().sorted()));
        laws::listing(&family.gray()?, &oracle)?;
        laws::loops(&family.gray()?)?;
        laws::count(&family.gray()?)?;
        laws::gray(&family.gray()?)?;
    }
    assert!(CyclePermutations::new(4)?.cycles(1..=2).gray().is_err());
    Ok(())
}

#[test]
fn the_six_cycles_of_four_come_in_the_papers_order() -> Outcome {
    let texts: String = CyclePermutations::new(4)?
        .insertion()
        .iter()
        .map(|p| format_cycles(&p))
        .try_collect()?;
    assert_eq!(
        texts.replace(' ', ""),
        "(4321)(4231)(4213)(4312)(4132)(4123)"
    );
    Ok(())
}
