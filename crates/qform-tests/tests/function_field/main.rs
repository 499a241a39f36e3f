//! Forms over F_p[t], against the textbook and against brute force.

mod class_numbers;
mod groups;
mod input;
mod primes;
mod textbook;
mod witnesses;

use std::fmt::Debug;
use std::ops::ControlFlow;
use std::sync::Mutex;

use qform_core::{ErrorKind, Progress, Result, Work};
use qform_function_field::{Class, ClassGroup, Form, Polynomial};
use qform_testing::{Source, Z, assert_refused};

/// The lengths of p on both sides of each change of kernel.
const PRIME_BITS: [u64; 11] = [2, 3, 8, 32, 33, 63, 64, 65, 130, 255, 300];

/// All polynomials modulo p with at most so many coefficients.
fn polynomials(p: i64, len: u32) -> impl Iterator<Item = Polynomial<Z>> {
    let digits = move |code: i64| (0..len).map(|i| Z::from(code / p.pow(i) % p)).collect();
    (0..p.pow(len)).map(digits).map(Polynomial::new)
}

fn monic_polynomials(p: i64, degree: u32) -> impl Iterator<Item = Polynomial<Z>> {
    polynomials(p, degree + 1).skip(p.pow(degree) as usize).take(p.pow(degree) as usize)
}

/// The groups of all discriminants of a genus, monic or not.
fn all_groups(p: i64, genus: u32) -> impl Iterator<Item = ClassGroup<Z>> {
    let discriminants = polynomials(p, 2 * genus + 2).skip(p.pow(2 * genus + 1) as usize);
    discriminants.filter_map(move |discriminant| ClassGroup::new(Z::from(p), &discriminant).ok())
}

/// The classes, by a search for all reduced forms.
fn all_classes(group: &ClassGroup<Z>, p: i64) -> Result<Vec<Class<Z>>> {
    let mut classes = Vec::new();
    for degree in 0..=group.genus() as u32 {
        for a in monic_polynomials(p, degree) {
            for form in polynomials(p, degree).filter_map(|b| group.form(&a, &b).ok()) {
                assert!(form.is_reduced());
                classes.push(group.element(&form)?);
            }
        }
    }
    Ok(classes)
}

fn random_polynomial(source: &mut Source<'_>, p: &Z, len: usize) -> Polynomial<Z> {
    Polynomial::new((0..len).map(|_| source.natural(qform_core::Integer::bits(p) + 2)).collect())
}

/// A group of this genus, and a form of it that is rarely reduced or monic.
fn random_group(source: &mut Source<'_>, bits: u64, genus: usize) -> (ClassGroup<Z>, Form<Z>) {
    let p = source.prime(bits).max(Z::from(3));
    let field = textbook::Field(&p);
    loop {
        let [a, b, c] = [genus + 2, genus + 1, genus + 1].map(|n| random_polynomial(source, &p, n));
        let discriminant = field.discriminant(&[a.clone(), b.clone(), c]);
        if let Ok(group) = ClassGroup::new(p.clone(), &discriminant)
            && group.genus() == genus
        {
            let form = group.form(&a, &b).expect("the discriminant is that of this form");
            return (group, form);
        }
    }
}

/// Cancels some work at a given report, and gives all reports. Panics unless the work ends there.
fn cancel_at<T: Debug>(last: usize, run: impl FnOnce(Work<'_>) -> Result<T>) -> Vec<Progress> {
    let reports = Mutex::new(Vec::new());
    let watcher = |report| {
        let mut reports = reports.lock().unwrap();
        reports.push(report);
        if reports.len() < last { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    assert_refused(run(Work::default().watched_by(&watcher)), ErrorKind::Cancelled, "cancelled");
    let reports = reports.into_inner().unwrap();
    assert_eq!(reports.len(), last);
    reports
}
