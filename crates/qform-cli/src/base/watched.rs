//! Powers with a progress bar.

use qform::{Group, Result};

use super::progress::{Progress, Task};

/// A group that counts its squarings on a bar.
pub(crate) struct Watched<'a, G> {
    group: &'a G,
    /// How many squarings run between two updates.
    stride: u64,
    progress: Progress,
}

impl<'a, G: Group> Watched<'a, G> {
    pub(crate) fn new(group: &'a G, squarings: u64) -> Self {
        Self {
            group,
            stride: (squarings / 1000).clamp(64, 1 << 16),
            progress: Progress::new(Task::Squarings, squarings),
        }
    }

    fn in_strides(&self, mut times: u64, square: &mut dyn FnMut(u64) -> Result<()>) -> Result<()> {
        while times > 0 {
            let step = times.min(self.stride);
            square(step)?;
            self.progress.advance(step);
            times -= step;
        }
        Ok(())
    }
}

impl<G: Group> Group for Watched<'_, G> {
    type Element = G::Element;

    fn identity(&self) -> G::Element {
        self.group.identity()
    }

    fn check(&self, x: &G::Element) -> Result<()> {
        self.group.check(x)
    }

    fn compose_assign(&self, x: &mut G::Element, y: &G::Element) -> Result<()> {
        self.group.compose_assign(x, y)
    }

    fn square_assign(&self, x: &mut G::Element, times: u64) -> Result<()> {
        self.group.check(x)?;
        self.in_strides(times, &mut |step| self.group.square_assign(x, step))
    }

    fn square_many(&self, xs: &mut [G::Element], times: u64) -> Result<()> {
        xs.iter().try_for_each(|x| self.group.check(x))?;
        self.in_strides(times, &mut |step| self.group.square_many(xs, step))
    }

    fn inverse(&self, x: &G::Element) -> Result<G::Element> {
        self.group.inverse(x)
    }
}
