//! Runs [`nucomp`](crate::nucomp) on the fastest registers that hold a discriminant's numbers.
//!
//! The choice depends on the discriminant alone, so every backend gets the word and limb kernels. On limbs,
//! [`three_term`](crate::three_term) is tried first.
//! Coefficients are copied in and out once a call, however many squarings it makes.

use core::mem;

use qform_arith::cpu::accelerated;
use qform_arith::limbs::{self, Limbs};
use qform_arith::register::{Register, Word};

use crate::Integer;
use crate::nucomp::{HEADROOM_BITS, Workspace};
#[cfg(feature = "std")]
use crate::three_term;

/// Above this, GMP's products beat the limb registers' schoolbook.
const MAX_LIMB_BITS: u64 = 8192;

/// Between NUDUPL's squarings on limbs, reduction is left out while |b| is below 2^`UNREDUCED_BITS`·√|D|.
/// The bounds of [`nucomp`](crate::nucomp) then hold with a few times 4^`UNREDUCED_BITS`·|D| for N,
/// which one more limb holds.
const UNREDUCED_BITS: u64 = 16;

/// What to do to a reduced form.
#[derive(Clone, Copy)]
pub(super) enum Task<Form> {
    Square { times: u64 },
    ComposeWith(Form),
}

impl<Form> Task<Form> {
    #[inline(always)]
    fn map<Other>(self, convert: impl FnOnce(Form) -> Other) -> Task<Other> {
        match self {
            Self::Square { times } => Task::Square { times },
            Self::ComposeWith(form) => Task::ComposeWith(convert(form)),
        }
    }
}

/// Carries out `task` on reduced forms of a discriminant of `bits` bits.
#[inline]
pub(super) fn run<I: Integer>(bits: u64, form: &mut [I; 3], task: Task<&[I; 3]>) {
    let widest = bits + HEADROOM_BITS;
    if widest < 64 {
        let load = |form: &[I; 3]| to_words(form, |x| x.limb(0) as i64);
        let result = on_i64(load(form), task.map(load));
        for (x, Word(value)) in form.iter_mut().zip(result) {
            x.assign_limbs(value < 0, &[value.unsigned_abs()]);
        }
    } else if widest < 128 {
        let load = |form: &[I; 3]| {
            to_words(form, |x| {
                let mut pair = [0; 2];
                x.write_limbs(&mut pair);
                limbs::join(pair[1], pair[0]) as i128
            })
        };
        let result = on_i128(load(form), task.map(load));
        for (x, Word(value)) in form.iter_mut().zip(result) {
            let (high, low) = limbs::split(value.unsigned_abs());
            x.assign_limbs(value < 0, &[low, high][..1 + usize::from(high != 0)]);
        }
    } else if bits <= MAX_LIMB_BITS {
        through_limbs(bits, form, task, on_limbs);
    } else {
        execute(form, task.map(Clone::clone), &mut Workspace::new(I::zero));
    }
}

/// NUCOMP or NUDUPL alone, for forms with a > 0 of any discriminant. `second` may be used up.
///
/// An indefinite class has many reduced forms. Which of them follows must not depend on the processor, as it would
/// with [`three_term`](crate::three_term).
pub(crate) fn nucomp<I: Integer>(
    bits: u64,
    form: &mut [I; 3],
    second: Option<&mut [I; 3]>,
    workspace: &mut Workspace<I>,
) {
    if (128 - HEADROOM_BITS..=MAX_LIMB_BITS).contains(&bits) {
        let task = second.map_or(Task::Square { times: 1 }, |second| Task::ComposeWith(&*second));
        through_limbs(bits, form, task, |_, form, task, workspace| match task {
            Task::Square { .. } => workspace.square(form),
            Task::ComposeWith(mut second) => workspace.compose(form, &mut second),
        });
    } else if let Some(second) = second {
        workspace.compose(form, second);
    } else {
        workspace.square(form);
    }
}

/// A positive definite form on words, given the absolute value of a coefficient.
#[inline(always)]
fn to_words<I: Integer, T>([a, b, c]: &[I; 3], magnitude: impl Fn(&I) -> T) -> [Word<T>; 3]
where
    Word<T>: Register,
{
    let mut middle = Word(magnitude(b));
    middle.negate_if(b.is_negative());
    [Word(magnitude(a)), middle, Word(magnitude(c))]
}

/// Carries out a task on limbs, for a discriminant of so many bits.
type OnLimbs =
    for<'a> fn(u64, &mut [Limbs<'a>; 3], Task<[Limbs<'a>; 3]>, &mut Workspace<Limbs<'a>>);

#[inline(never)]
fn through_limbs<I: Integer>(bits: u64, form: &mut [I; 3], task: Task<&[I; 3]>, kernel: OnLimbs) {
    let capacity = limbs::count(bits) + 1 + Limbs::MARGIN;
    limbs::with_scratch((6 + Workspace::<Limbs>::REGISTERS) * capacity, &mut |mut scratch| {
        let mut registers = to_limbs(form, &mut scratch, capacity);
        let task = task.map(|other| to_limbs(other, &mut scratch, capacity));
        let mut workspace = Workspace::new(|| Limbs::carve(&mut scratch, capacity));
        kernel(bits, &mut registers, task, &mut workspace);
        registers.iter().zip(&mut *form).for_each(|(register, x)| register.store(x));
    });
}

#[inline(always)]
fn to_limbs<'a, I: Integer>(
    form: &[I; 3],
    scratch: &mut &'a mut [u64],
    capacity: usize,
) -> [Limbs<'a>; 3] {
    let mut registers = core::array::from_fn(|_| Limbs::carve(scratch, capacity));
    registers.iter_mut().zip(form).for_each(|(register, x)| register.load(x));
    registers
}

// The next three are not generic, so they are compiled once, with this crate's settings.

fn on_i64(form: [Word<i64>; 3], task: Task<[Word<i64>; 3]>) -> [Word<i64>; 3] {
    on_words(form, task)
}

fn on_i128(form: [Word<i128>; 3], task: Task<[Word<i128>; 3]>) -> [Word<i128>; 3] {
    on_words(form, task)
}

fn on_limbs<'a>(
    bits: u64,
    form: &mut [Limbs<'a>; 3],
    task: Task<[Limbs<'a>; 3]>,
    workspace: &mut Workspace<Limbs<'a>>,
) {
    match task {
        Task::Square { mut times } => {
            while times > 0 {
                let done = three_term::square(bits, form, times);
                if done == 0 {
                    workspace.square(form);
                }
                times -= done.max(1);
                let [a, b, c] = &mut *form;
                if done > 0 || times == 0 || b.length() >= bits / 2 + UNREDUCED_BITS {
                    workspace.reduce(form);
                } else if a.length() > c.length() {
                    mem::swap(a, c);
                    b.negate_if(true);
                }
            }
        }
        Task::ComposeWith(mut other) => {
            if !three_term::compose(bits, form, &other, workspace.spares()) {
                workspace.compose(form, &mut other);
            }
            workspace.reduce(form);
        }
    }
}

/// Vector instructions are detected only with `std`.
#[cfg(not(feature = "std"))]
mod three_term {
    use qform_arith::limbs::Limbs;

    pub(super) fn square(_: u64, _: &mut [Limbs<'_>; 3], _: u64) -> u64 {
        0
    }

    pub(super) fn compose(
        _: u64,
        _: &mut [Limbs<'_>; 3],
        _: &[Limbs<'_>; 3],
        _: [&mut Limbs<'_>; 2],
    ) -> bool {
        false
    }
}

#[inline(always)]
fn on_words<R: Register + Copy + Default>(form: [R; 3], task: Task<[R; 3]>) -> [R; 3] {
    accelerated(
        #[inline(always)]
        move || {
            let mut form = form;
            execute(&mut form, task, &mut Workspace::new(R::default));
            form
        },
    )
}

#[inline(always)]
fn execute<R: Register>(form: &mut [R; 3], task: Task<[R; 3]>, workspace: &mut Workspace<R>) {
    match task {
        Task::Square { times } => {
            for _ in 0..times {
                workspace.square(form);
                workspace.reduce(form);
            }
        }
        Task::ComposeWith(mut other) => {
            workspace.compose(form, &mut other);
            workspace.reduce(form);
        }
    }
}
