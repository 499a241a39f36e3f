//! Work that is shared among threads, with the results in the order of one thread.

use alloc::vec::Vec;

#[cfg(feature = "parallel")]
std::thread_local! {
    static IS_ALONE: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// Does some work on this thread alone. It never starts rayon's threads, which would not survive a fork.
#[cfg(feature = "parallel")]
pub fn alone<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_ALONE.replace(true);
    let result = work();
    IS_ALONE.set(before);
    result
}

/// How many pieces of work are worth having at once.
pub fn count() -> usize {
    #[cfg(feature = "parallel")]
    return if IS_ALONE.get() { 1 } else { rayon::current_num_threads() };
    #[cfg(not(feature = "parallel"))]
    1
}

/// The result of the work on each item.
pub fn map<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync + Send) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 && count() > 1 {
        use rayon::prelude::*;
        return items.par_iter().map(work).collect();
    }
    items.iter().map(work).collect()
}

/// Does the work on each item.
pub fn for_each<T: Send>(items: &mut [T], work: impl Fn(&mut T) + Sync + Send) {
    #[cfg(feature = "parallel")]
    if items.len() > 1 && count() > 1 {
        use rayon::prelude::*;
        return items.par_iter_mut().for_each(work);
    }
    items.iter_mut().for_each(work);
}
