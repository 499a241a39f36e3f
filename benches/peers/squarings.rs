//! Squarings per second as a multiple of PARI's.

use crate::workload::{Workload, compose_chain, for_each_backend};
use anyhow::ensure;
use qform::{Group, Integer};
use qform_core::lanes::InstructionSet;
use qform_laws::Z;
use qform_laws::pari::Gp;

use crate::{Options, timed};

/// Runs a chain of the given length and returns its last form as text.
type Chain = Box<dyn Fn(u64) -> qform::Result<String>>;

/// A backend, and its best times so far in seconds for an operation.
struct Contestant {
    name: String,
    set: InstructionSet,
    square: Chain,
    compose: Chain,
    best: [f64; 2],
}

impl Contestant {
    fn new<G: Group<Element: 'static> + Clone + 'static>(
        name: &'static str,
        (group, elements): (G, [G::Element; 2]),
        show: fn(&G, &G::Element) -> qform::Result<String>,
    ) -> Self {
        let (first, copy) = (elements[0].clone(), group.clone());
        Self {
            name: name.into(),
            set: InstructionSet::available()[0],
            square: Box::new(move |n| show(&copy, &copy.square_repeatedly(&first, n)?)),
            compose: Box::new(move |n| show(&group, &compose_chain(&group, &elements, n)?)),
            best: [f64::INFINITY; 2],
        }
    }
}

fn contestant<I: Integer>(reference: &Workload<Z>) -> Option<Contestant> {
    let Workload { group, elements } = reference.convert::<I>().ok()?;
    Some(Contestant::new(I::NAME, (group, elements), |_, x| Ok(x.to_string())))
}

pub(crate) fn run(options: &Options, gp: &mut Gp) -> anyhow::Result<()> {
    println!("Best of {} rounds, times in µs\n", options.rounds);
    println!(
        "| bits of D | backend | PARI | squaring | times PARI's speed | composition | in squarings |"
    );
    println!("| ---: | --- | ---: | ---: | ---: | ---: | ---: |");
    for &bits in &options.bits {
        let workload = Workload::<Z>::new(bits)?;
        let mut contestants: Vec<_> =
            for_each_backend!(contestant(&workload)).into_iter().flatten().collect();
        for set in InstructionSet::available().into_iter().skip(1) {
            let name = format!("{}, {set:?}", Z::NAME);
            contestants.extend(contestant::<Z>(&workload).map(|fastest| Contestant {
                name,
                set,
                ..fastest
            }));
        }
        contestants.extend(workload.in_constant_time().ok().map(|start| {
            Contestant::new("constant time", start, |group, x| {
                Ok(group.to_form_vartime::<Z>(x)?.to_string())
            })
        }));
        // Some 20 ms of PARI's time: short turns are more often undisturbed.
        let count = 3_000_000 / (bits + bits * bits / 2000);
        gp.evaluate(&format!("f = Qfb{}; e = 2^{count}; 0", workload.elements[0]))?;

        let mut pari = f64::INFINITY;
        for _ in 0..options.rounds {
            let mut expected = String::new();
            for function in ["qfbpow", "qfbnupow"] {
                expected = timed(&mut pari, count, || gp.evaluate(&format!("{function}(f, e)")))?;
            }
            for Contestant { name, set, square, compose, best } in &mut contestants {
                let form = timed(&mut best[0], count, || set.force(|| square(count)))?;
                ensure!(format!("Qfb{form}") == expected, "{name} gives {form}, PARI {expected}");
                timed(&mut best[1], count, || set.force(|| compose(count)))?;
            }
        }
        for Contestant { name, best: [square, compose], .. } in contestants {
            let (lead, cost) = (pari / square, compose / square);
            let [pari, square, compose] = [pari, square, compose].map(|seconds| seconds * 1e6);
            println!(
                "| {bits} | {name} | {pari:.3} | {square:.3} | {lead:.2} | {compose:.3} | {cost:.2} |"
            );
        }
    }
    Ok(())
}
