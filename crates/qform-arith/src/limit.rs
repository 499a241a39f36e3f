//! The kinds of work whose length cannot be told from the input.

/// One of the limits of a [`Work`](crate::Work). Work on long numbers counts several times, so that reaching a limit takes
/// about as long at any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Steps along a cycle of indefinite forms. Each counts once for every 128 bits of the
    /// discriminant. A unit has about one digit for each step of its search.
    CycleSteps,
    /// Modular products in factoring, or work in the sieve that takes as long. Each counts k² times for a
    /// modulus of k × 384 bits.
    FactoringSteps,
    /// Solutions of an equation, and candidates for them. Each counts k² times if the equation's numbers
    /// have k × 1,024 bits.
    Solutions,
    /// Decimal digits in all the numbers that are made from powers of a unit. Each counts k times in a
    /// number of k × 100,000 digits.
    Digits,
    /// Bits of a quadratic discriminant whose class group is computed, apart from the square of its conductor. The
    /// time doubles with about every 8 bits.
    DiscriminantBits,
}

pub(crate) const ALL: [Limit; 5] = [
    Limit::CycleSteps,
    Limit::FactoringSteps,
    Limit::Solutions,
    Limit::Digits,
    Limit::DiscriminantBits,
];

impl Limit {
    /// The default bound: 10⁷ steps along a cycle and 2·10⁸ in factoring, which take
    /// some seconds at most, 10⁵ solutions, 5·10⁷ digits, and a discriminant of 240 bits, whose group takes
    /// about a minute at most.
    pub const fn default_bound(self) -> u64 {
        match self {
            Self::CycleSteps => 10_000_000,
            Self::FactoringSteps => 200_000_000,
            Self::Solutions => 100_000,
            Self::Digits => 50_000_000,
            Self::DiscriminantBits => 240,
        }
    }
}
