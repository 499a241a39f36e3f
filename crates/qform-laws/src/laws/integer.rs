//! The [`Integer`] trait's own methods.

use num_bigint::BigInt;
use num_integer::Integer as _;
use qform::num_traits::{Signed, ToPrimitive, Zero};
use qform::{ErrorKind, Integer, MAX_TEXT_BITS, Result};

use super::{assert_refused, room};
use crate::Source;
use crate::Z;

/// `found` is `expected`, or the overflow marker exactly if that does not fit.
#[track_caller]
fn assert_is<I: Integer>(found: I, expected: BigInt) {
    if I::CAPACITY_BITS.is_some_and(|capacity| expected.bits() > capacity) {
        assert!(found.has_overflowed(), "{found} for {expected}");
    } else {
        assert_eq!(found.to_string(), expected.to_string());
    }
}

/// Every operator and fused operation, up to the very edge of the capacity.
pub fn operators_match_num_bigint<I: Integer>() -> Result<()> {
    let mut source = Source::seeded(1);
    let most = I::CAPACITY_BITS.unwrap_or(300);
    for _ in 0..20_000 {
        let operands = [(); 4].map(|()| source.integer(most));
        let [a, b, c, d] = &operands.each_ref().map(|n| n.convert::<I>().expect("it fits"));
        let [x, y, z, w] = &operands.map(BigInt::from);
        let shift = source.below(most + 10);
        assert_is(a + b, x + y);
        assert_is(a - b, x - y);
        assert_is(a * b, x * y);
        assert_is(a * -3, x * -3);
        assert_is(-a, -x);
        assert_is(a.abs(), x.abs());
        assert_is(a.signum(), x.signum());
        assert_is(a.abs_sub(b), x.abs_sub(y));
        assert_is(a << shift, x << shift);
        assert_is(a >> shift, x >> shift);
        assert_is(a.pow(3), x.pow(3));
        assert_is(a.clone().max(b.clone()), x.max(y).clone());
        assert_is(a.clone().min(b.clone()), x.min(y).clone());
        if y <= z {
            assert_is(a.clone().clamp(b.clone(), c.clone()), x.clamp(y, z).clone());
        }
        assert_is(I::difference_of_products(a, b, c, d), x * y - z * w);
        assert_is(I::difference_of_products(a, b, b, a), BigInt::ZERO);
        assert_eq!((a.cmp(b), a.bits(), a.is_odd()), (x.cmp(y), x.bits(), x.is_odd()));
        assert_eq!((a.to_i64(), a.to_u64()), (x.to_i64(), x.to_u64()));
        assert_eq!((a.to_i128(), a.to_u128()), (x.to_i128(), x.to_u128()));
        let (ours, theirs) = (a.to_f64().unwrap_or(f64::NAN), x.to_f64().unwrap_or(f64::NAN));
        assert!(ours == theirs || (ours / theirs - 1.0).abs() <= f64::EPSILON, "{ours} {theirs}");
        assert_eq!(Some(a.low_word()), x.mod_floor(&(BigInt::from(1) << 64)).to_u64());
        if !y.is_zero() {
            assert_is(a / b, x / y);
            assert_is(a % b, x % y);
            let (quotient, remainder) = a.clone().div_rem_floor(b);
            assert_is(quotient, x.div_floor(y));
            assert_is(remainder, x.mod_floor(y));
            assert_is((a - a % b).div_exact(b), x / y);
        }
        if !(a * b).has_overflowed() {
            let mut fused = [c.clone(), c.clone(), c.clone()];
            fused[0].assign_mul(a, b);
            fused[1].add_mul(a, b);
            fused[2].sub_mul(a, b);
            fused.into_iter().zip([x * y, z + x * y, z - x * y]).for_each(|(f, e)| assert_is(f, e));
        }
    }
    Ok(())
}

/// Each row of the table in the documentation of [`Integer`], on a backend of fixed width.
pub fn the_marker_behaves_as_documented<I: Integer>() -> Result<()> {
    let Some(capacity) = I::CAPACITY_BITS else { return Ok(()) };
    let marker = I::one() << capacity;
    let largest = ((I::one() << (capacity - 1)) - 1) * 2 + 1;
    let numbers = [-&largest, I::from(-1), I::zero(), I::one(), largest.checked()?];

    let unary = [-&marker, marker.abs(), marker.signum(), marker.pow(0), marker.pow(2)];
    let shifts = [0, 1, u64::MAX].map(|bits| [&marker << bits, &marker >> bits]);
    assert!(unary.iter().chain(shifts.as_flattened()).all(I::has_overflowed));
    for number in &numbers {
        assert!(marker < *number);
        for (x, y) in [(&marker, number), (number, &marker), (&marker, &marker)] {
            let results = binary_results(x, y);
            assert!(results.iter().all(I::has_overflowed), "{x} and {y} give {results:?}");
        }
    }
    assert!(I::one().clamp(I::from(2), I::zero()).has_overflowed());

    assert_refused(marker.convert::<Z>(), ErrorKind::Overflow, "too large");
    assert_refused(marker.to_le_bytes(), ErrorKind::Overflow, "too large");
    assert_eq!((marker.to_i64(), marker.to_i128(), marker.to_f64()), (None, None, None));
    assert_eq!(marker.to_string(), "overflow");
    assert!(marker == I::one() / 0 && marker.is_negative());
    assert!(!(marker.is_positive() || marker.is_zero() || marker.is_one() || marker.is_odd()));
    assert_eq!((marker.bits(), marker.low_word()), (capacity + 1, 0));
    assert_eq!(marker.to_limbs(), (Z::from(1) << capacity).to_limbs());
    Ok(())
}

/// All the arithmetic on two integers.
fn binary_results<I: Integer>(x: &I, y: &I) -> Vec<I> {
    let (quotient, remainder) = x.clone().div_rem_floor(y);
    let mut results = vec![x + y, x - y, x * y, x / y, x % y, quotient, remainder];
    results.extend([x.abs_sub(y), x.clone().div_exact(y), I::difference_of_products(x, y, x, y)]);
    results.extend([x.clone().min(y.clone()), x.clone().max(y.clone())]);
    results.push(x.clone().clamp(y.clone(), y.clone()));
    results.push(I::zero().clamp(x.clone(), y.clone()));
    for fused in [I::assign_mul, I::add_mul, I::sub_mul] {
        let mut result = I::zero();
        fused(&mut result, x, y);
        results.push(result);
    }
    results
}

/// Limbs and text lead back to the same number.
pub fn limbs_and_text_round_trip<I: Integer>() -> Result<()> {
    let mut source = Source::seeded(2);
    for _ in 0..3000 {
        let n = BigInt::from(source.integer(300));
        let padded = [n.to_u64_digits().1, vec![0; 2]].concat();
        let value = I::from_limbs(n.is_negative(), &padded);
        assert_is(value.clone(), n.clone());
        let hexadecimal = format!(" {n:#x}\n");
        for parsed in [n.to_string().parse::<I>(), hexadecimal.parse()] {
            assert_eq!(parsed, value.clone().checked());
        }
        assert_eq!(I::from_str_radix(&n.to_str_radix(7), 7).ok(), value.clone().checked().ok());
        if !value.has_overflowed() {
            assert_eq!(value.to_limbs(), n.to_u64_digits().1);
            assert_eq!(value.limb(usize::MAX / 4), 0);
        }
    }
    assert_eq!("−0X1f".parse::<I>()?, I::from(-31));
    assert_eq!(format!("+{:0>400}", 12).parse::<I>()?, I::from(12));
    for text in ["", "-", "0x", "1.5", "1e3", "1,000", "--1", "1 2", "١٢"] {
        assert_refused(text.parse::<I>(), ErrorKind::Parse, "at character");
    }
    let too_long = format!("0x1{}", "0".repeat(MAX_TEXT_BITS as usize / 4));
    assert_refused(too_long.parse::<I>(), ErrorKind::TooLarge, "1048576 bits");
    Ok(())
}

/// The contract of [`Integer::kernel_partial_xgcd`] for m > 0 and n ≥ 0, checked with num-bigint's
/// arithmetic alone.
pub fn check_partial_xgcd<I: Integer>(m: &Z, n: &Z, stop_bits: u64) -> Result<()> {
    let (mut r, mut y) = ([m.convert::<I>()?, n.convert()?], [I::from(7), I::from(7)]);
    I::kernel_partial_xgcd(&mut r, &mut y, stop_bits);
    let [r0, r1, y0, y1] = [&r[0], &r[1], &y[0], &y[1]].map(|value| value.convert::<Z>());
    let (r0, r1, y0, y1) = (&r0?, &r1?, &y0?, &y1?);
    let context = format_args!("m = {m}, n = {n}, stop = {stop_bits}");
    assert_eq!(r0 * y1 - r1 * y0, *m, "{context}");
    assert!(r0.is_positive() && r1.bits() <= stop_bits, "{context}");
    for (r, y) in [(r0, y0), (r1, y1)] {
        assert!(((y * n - r) % m).is_zero(), "{context}");
        assert!(y.abs() <= ((m * 4) >> stop_bits) + 1, "{context}");
    }
    Ok(())
}

/// The Euclid kernel: on all small pairs, and on long ones with extreme quotients.
pub fn partial_xgcd_gives_a_short_basis<I: Integer>() -> Result<()> {
    for (m, n) in (1..130).flat_map(|m| (0..130).map(move |n| (m, n))) {
        (0..9).try_for_each(|stop| check_partial_xgcd::<I>(&Z::from(m), &Z::from(n), stop))?;
    }
    let mut source = Source::seeded(3);
    for _ in 0..20_000 {
        let bits = source.length(room::<I>(700, 1) - 4);
        let [m, n] = source.euclid_pair(bits);
        let [m, n] = if source.one_in(4) && n.is_positive() { [n, m] } else { [m, n] };
        let stop = if source.one_in(2) { 0 } else { source.length(bits) };
        check_partial_xgcd::<I>(&m, &n, stop)?;
    }
    Ok(())
}

/// Rust's integers and bytes go in and out as they do in num-bigint, or overflow if they must.
pub fn primitives_and_bytes_convert<I: Integer>() -> Result<()> {
    for value in (0..128).flat_map(|bit| [1_u128 << bit, u128::MAX >> bit]).chain([0]) {
        assert_is(I::from_u64(value as u64), BigInt::from(value as u64));
        assert_is(I::from_u128(value), BigInt::from(value));
        assert_is(I::from_i128(value as i128), BigInt::from(value as i128));
    }
    let mut source = Source::seeded(6);
    for _ in 0..500 {
        let value = BigInt::from(source.integer(300)).abs();
        let (big, little) = (value.to_bytes_be().1, value.to_bytes_le().1);
        assert_is(I::from_be_bytes(&[&[0; 20], &big[..]].concat()), value.clone());
        assert_is(I::from_le_bytes(&little), value);
        let own = I::from_be_bytes(&big);
        if own.has_overflowed() {
            assert_refused(own.to_be_bytes(), ErrorKind::Overflow, "too large");
        } else {
            assert_eq!([own.to_be_bytes()?, own.to_le_bytes()?], [big, little]);
        }
    }
    assert!(I::from_be_bytes(&[]).is_zero() && I::zero().to_be_bytes()? == [0]);
    assert_refused(I::from(-5).to_be_bytes(), ErrorKind::Invalid, "-5 is negative");
    Ok(())
}
