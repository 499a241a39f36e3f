//! The quotient of sparse rows, against the Smith form of their whole matrix.

use alloc::vec;
use alloc::vec::Vec;

use ethnum::U256;
use qform_arith::dice::Dice;
use qform_arith::linear::DynamicMatrix;
use qform_arith::num_traits::Signed;
use qform_arith::sieve::smooth::Factors;
use qform_arith::{Error, ErrorKind, Integer, Result};
use qform_testing::{Z, assert_refused};

use super::parts::{by_wiedemann, integer};
use super::{Cofactors, Minors, Quotient, System};

/// A square matrix with a heavy diagonal, so that it is regular, and two sums of its rows.
fn rows(n: usize) -> Vec<Factors> {
    let dice = &mut Dice::seeded(n as u64);
    let mut entry = || (dice.below(n), 2 * dice.below(2) as i32 - 1);
    let row = |i: usize| vec![(i, 6 + i as i32 % 2), entry(), entry(), entry(), entry()];
    let mut rows: Vec<_> = (0..n).map(row).collect();
    rows.extend([rows[..2].concat(), rows[2..5].concat()]);
    rows
}

fn smith_invariants(rows: &[Factors], n: usize) -> Result<Vec<Z>> {
    let entry = |i: usize, j: usize| {
        let there = rows[i].iter().filter(|&&(column, _)| column == j);
        Z::from(there.map(|&(_, exponent)| i64::from(exponent)).sum::<i64>())
    };
    let matrix = DynamicMatrix::from_fn(n, n, entry)?;
    Ok(matrix.smith_modulo(&matrix.determinant()?.abs())?.invariants().to_vec())
}

#[test]
fn moduli_of_one_two_and_four_words_give_the_smith_form() -> Result<()> {
    let (silent, mut lengths) = (&mut |_, _| Ok(()), Vec::new());
    for n in [8, 17, 30, 41, 55, 66] {
        let rows = rows(n);
        let system = System::new(n, &Vec::from_iter(&rows), silent)?;
        let selected = system.select(2, silent)?.unwrap();
        let minors = Minors::new(&system, &selected, Cofactors::All, silent)?;
        let (quotient, _) = Quotient::new::<Z>(&system, &selected, &minors, silent)?.unwrap();
        assert_eq!(quotient.invariants::<Z>(), smith_invariants(&rows, n)?);
        for row in &rows {
            assert!(quotient.coordinates::<Z>(row).unwrap().iter().all(|x| x.bits() == 0));
        }
        lengths.push(quotient.invariants::<Z>()[0].bits());
    }
    assert!(lengths[0] < 58 && (58..122).contains(&lengths[3]) && lengths[5] > 122, "{lengths:?}");
    Ok(())
}

#[test]
fn each_stage_ends_at_whichever_report_cancels_it() {
    let rows = rows(17);
    let run = |last: usize| {
        let mut calls = 0;
        let report = &mut |_, _| {
            calls += 1;
            assert!(calls <= last);
            if calls < last { Ok(()) } else { Err(Error::new(ErrorKind::Cancelled, "stopped")) }
        };
        let system = System::new(17, &Vec::from_iter(&rows), report)?;
        let selected = system.select(2, report)?.unwrap();
        let minors = Minors::new(&system, &selected, Cofactors::All, report)?;
        Quotient::new::<Z>(&system, &selected, &minors, report).map(|_| calls)
    };
    let all = run(usize::MAX).unwrap();
    assert!(all > 2 * 17, "{all}");
    for last in 1..=all {
        assert_refused(run(last), ErrorKind::Cancelled, "stopped");
    }
}

#[test]
fn wiedemann_s_method_maps_the_group_onto_its_part_for_the_large_primes() -> Result<()> {
    let silent = &mut |_, _| Ok(());
    for n in [30, 41, 55, 66] {
        let rows = rows(n);
        let order = smith_invariants(&rows, n)?.into_iter().fold(Z::from(1), |order, n| order * n);
        let system = System::new(n, &Vec::from_iter(&rows), silent)?;
        let selected = system.select(2, silent)?.unwrap();
        let m: U256 = alloc::format!("{order}").parse().unwrap();
        let part = by_wiedemann(&system, &selected, m, silent)?.unwrap();
        assert!(part.order > 1 << 22 && m % part.order == 0);
        let (k, x) = (integer::<Z>(part.order), part.coordinates.into_iter().map(integer::<Z>));
        let x: Vec<_> = x.collect();
        for row in system.dense_rows(&selected) {
            let image = row.iter().zip(&x).fold(Z::from(0), |sum, (&entry, x)| sum + x * entry);
            assert_eq!(image % &k, Z::from(0));
        }
        assert!(x.iter().any(|x| qform_arith::number::gcd(x, &k) == Ok(Z::from(1))));
    }
    Ok(())
}
