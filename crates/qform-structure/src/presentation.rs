//! What each method finds.

use alloc::vec::Vec;

use qform_core::Form;

/// Generators of the narrow group, and all relations among them.
pub(crate) struct Presentation<I> {
    pub(crate) generators: Vec<Form<I>>,
    pub(crate) relations: Vec<Vec<I>>,
    pub(crate) order: I,
}
