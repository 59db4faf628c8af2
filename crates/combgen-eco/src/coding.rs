use alloc::boxed::Box;

/// The step from a node to one of its children.
#[derive(Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Step<'a, L> {
    /// The label of the node.
    pub parent: &'a L,
    /// The label of the child.
    pub child: &'a L,
    /// Which child it is, from 0.
    pub index: usize,
    /// How many levels down it lies.
    pub jump: usize,
}

// A derive would ask for `L: Copy`.
impl<L> Clone for Step<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L> Copy for Step<'_, L> {}

/// Real objects for the nodes of a tree with labels `L`: one object, changed in place at each step.
///
/// ```
/// use combgen_eco::{prelude::*, Coding, Label, NamedRule, Step};
///
/// /// Puts a new pair of brackets at each place in the last run of closing ones.
/// struct Brackets;
///
/// impl Coding<Label> for Brackets {
///     type Object = String;
///
///     fn root(&self, _axiom: &Label) -> String { "()".into() }
///
///     fn grow(&self, word: &mut String, step: Step<'_, Label>) {
///         word.insert_str(word.len() - step.index, "()");
///     }
///
///     fn shrink(&self, word: &mut String, step: Step<'_, Label>) {
///         let end = word.len() - step.index;
///         word.replace_range(end - 2..end, "");
///     }
/// }
///
/// let mut words = Vec::new();
/// NamedRule::new("catalan")?.level(2)?.visit_coded(&Brackets, |word| words.push(word.clone()));
/// assert_eq!(words, ["()()()", "()(())", "(())()", "(()())", "((()))"]);
/// # Ok::<(), combgen_eco::Error>(())
/// ```
pub trait Coding<L> {
    /// What a node stands for.
    type Object;

    /// The object of the root.
    fn root(&self, axiom: &L) -> Self::Object;

    /// Turns a node's object into its child's.
    fn grow(&self, object: &mut Self::Object, step: Step<'_, L>);

    /// Undoes [`grow`](Self::grow).
    fn shrink(&self, object: &mut Self::Object, step: Step<'_, L>);

    #[doc(hidden)]
    fn padded(&self) -> Option<Box<dyn Padded<L, Self::Object> + '_>> {
        None
    }
}

/// A coding that can keep its object at the size of the last level all through a listing.
///
/// A node then stands for its object with *padding*: what a chain of only children would add, down
/// to that level. So such a chain takes no work, however long it is.
pub trait Padded<L, O> {
    /// Adds the padding for so many `levels`.
    fn pad(&mut self, object: &mut O, levels: usize);

    /// Turns the padded object of one child into that of another, where `None` is their parent. The
    /// parent has `levels` levels below it.
    fn switch(
        &mut self,
        object: &mut O,
        levels: usize,
        from: Option<Step<'_, L>>,
        to: Option<Step<'_, L>>,
    );
}
