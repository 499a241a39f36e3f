//! Choices that look random, for searches that must take the same steps on every run.

/// A fixed sequence of numbers. Files of relations count the families that it has chosen, so it must not change.
#[derive(Clone, Debug, Default)]
pub struct Dice(u64);

impl Dice {
    /// Neighbouring seeds give sequences that have nothing to do with each other. That of 0 is the default.
    pub fn seeded(seed: u64) -> Self {
        let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Self(mix(mix(mix(seed))))
    }

    /// The next number, which is below a bound of up to 2³².
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }
}
