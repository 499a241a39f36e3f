//! The checks of the quartic cases accept the library's answers, and no others.

use qform::Integer;
use qform_laws::cases::quartic::Operation;
use qform_laws::cases::{Outcome, Topic, program};
use qform_testing::{Source, Z};

#[test]
fn quartic_programs_hold_and_a_wrong_value_is_noticed() -> anyhow::Result<()> {
    let source = &mut Source::seeded(8);
    let mut refused_flags = 0;
    for _ in 0..40 {
        program::<Operation>(source, 200, |case| {
            let outcome = case.run::<Z>();
            Operation::verify(case, &outcome)?;
            let Outcome::Answer { values, witness } = &outcome else { panic!("{outcome}") };
            for index in 0..values.len() {
                let mut values = values.clone();
                let change = if values[index].is_odd() { -1 } else { 1 };
                values[index] += change;
                let wrong = Outcome::Answer { values, witness: witness.clone() };
                let is_refused = Operation::verify(case, &wrong).is_err();
                match (case.operation(), index) {
                    // Maximality at a large prime can be left undecided.
                    (Operation::QuarticMaximal, 0) | (Operation::QuarticForm, 1) => {
                        refused_flags += usize::from(is_refused);
                    }
                    _ => assert!(is_refused, "{wrong} is accepted for {case}"),
                }
            }
            Ok(outcome)
        })?;
    }
    assert!(refused_flags >= 50, "only {refused_flags} wrong verdicts on maximality are refused");
    Ok(())
}
