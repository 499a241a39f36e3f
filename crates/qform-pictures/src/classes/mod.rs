//! The reduced forms of a discriminant. `points` draws definite ones, `geodesics` draws the others, and
//! `small` finds some forms of a discriminant that is too long to list.

mod geodesics;
mod points;
mod small;

use alloc::string::String;
use alloc::vec::Vec;

use qform_core::{Form, Integer, Kind, Result};

use self::geodesics::{Family, MOST_CYCLES};
use self::points::Domain;
use crate::Picture;
use crate::numerals::{long_number, triple};
use crate::plane::{Magnitude, Roots};

/// The most bits of a discriminant that is given to the library's listing, which starts with a sieve of
/// length √|D|.
const LISTED_BITS: u64 = 32;
/// The most definite forms that are drawn.
const MOST_POINTS: usize = 1500;
/// The most of them that get a label.
const MOST_NAMES: usize = 48;
/// The most forms with real roots that are drawn.
const MOST_GEODESICS: usize = 120;

/// The primitive reduced forms of a discriminant, by their roots.
///
/// For D < 0 each class is one point of the fundamental domain. For D > 0 each reduced form is the
/// geodesic between its two real roots, and the forms of a cycle share a colour.
///
/// D may have any length. At most 1,500 points are drawn, those with the least a, or 120 geodesics.
///
/// # Errors
/// D is not 0 or 1 mod 4; overflow.
pub fn classes<I: Integer>(discriminant: &I) -> Result<Picture> {
    let kind = Form::principal(discriminant)?.kind()?;
    let name = long_number(discriminant);
    if discriminant.is_negative() {
        return Ok(points::picture(&name, &domain(discriminant)?));
    }
    let (families, is_complete) = match kind {
        Kind::Indefinite => cycles(discriminant)?,
        _ => reducible(discriminant)?,
    };
    Ok(geodesics::picture(&name, kind, &families, is_complete))
}

fn is_listed<I: Integer>(discriminant: &I) -> bool {
    discriminant.bits() <= LISTED_BITS
}

/// The form that starts with a pair.
fn completed<I: Integer>([a, b]: [i64; 2], discriminant: &I) -> Result<Form<I>> {
    Form::with_discriminant(a.into(), b.into(), discriminant)
}

fn domain<I: Integer>(discriminant: &I) -> Result<Domain> {
    let pair = |form: Form<I>| [form.a(), form.b()].map(|value| value.low_word() as i64);
    let mut pairs = match is_listed(discriminant) {
        true => Form::list_reduced(discriminant)?.take(MOST_POINTS + 1).map(pair).collect(),
        false => small::pairs(discriminant, MOST_POINTS),
    };
    let is_complete = is_listed(discriminant) && pairs.len() <= MOST_POINTS;
    if let Some(&[beyond, _]) = pairs.get(MOST_POINTS) {
        pairs.retain(|&[a, _]| a < beyond);
    }
    let mut names: Vec<String> = Vec::new();
    for &pair in pairs.iter().take(MOST_NAMES) {
        names.push(triple(&completed(pair, discriminant)?));
    }
    let ln_radical = Magnitude::of(discriminant).sqrt().ln();
    Ok(Domain { pairs, names, ln_radical, is_complete })
}

/// Cycles from the principal one on, and whether they are all there and whole.
fn cycles<I: Integer>(discriminant: &I) -> Result<(Vec<Family>, bool)> {
    let mut seeds = Vec::from([Form::principal(discriminant)?]);
    if is_listed(discriminant) {
        seeds.extend(Form::list_reduced(discriminant)?.take(MOST_GEODESICS + 1));
    } else {
        for pair in small::pairs(discriminant, MOST_CYCLES) {
            seeds.push(completed(pair, discriminant)?);
        }
    }
    let mut families = Vec::new();
    let mut seen = Vec::new();
    for seed in seeds {
        if seen.contains(&seed.reduced()?) {
            continue;
        }
        let room = MOST_GEODESICS - seen.len();
        if room == 0 || families.len() == MOST_CYCLES {
            return Ok((families, false));
        }
        let mut cycle = seed.cycle()?;
        let forms: Vec<_> = cycle.by_ref().take(room).collect();
        let is_whole = cycle.next().is_none();
        families.push(family(&forms, discriminant, is_whole));
        if !is_whole {
            return Ok((families, false));
        }
        seen.extend(forms);
    }
    Ok((families, is_listed(discriminant)))
}

/// The first forms (a, √D, 0) of a square discriminant as one family, and whether those are all.
fn reducible<I: Integer>(discriminant: &I) -> Result<(Vec<Family>, bool)> {
    let mut forms = match is_listed(discriminant) {
        true => Form::list_reduced(discriminant)?.take(MOST_GEODESICS + 1).collect(),
        false => small::reducible(discriminant, MOST_GEODESICS)?,
    };
    let is_complete = is_listed(discriminant) && forms.len() <= MOST_GEODESICS;
    forms.truncate(MOST_GEODESICS);
    Ok((Vec::from([family(&forms, discriminant, is_complete)]), is_complete))
}

fn family<I: Integer>(forms: &[Form<I>], discriminant: &I, is_whole: bool) -> Family {
    let named = if forms.len() <= geodesics::MOST_NAMES { forms } else { &forms[..1] };
    Family {
        roots: forms.iter().map(|form| Roots::of(form, discriminant)).collect(),
        names: named.iter().map(triple).collect(),
        is_whole,
    }
}
