//! Powers of numbers and of ideals.

use qform_core::{ErrorKind, Exponent, Fraction, Integer, Order, Result};
use qform_testing::{Z, assert_refused};

#[test]
fn powers_are_repeated_products() -> Result<()> {
    for d in [-3, -4, -20, -23, -36, 5, 12, 45, 229] {
        let order = Order::new(Z::from(d))?;
        for [u, y, denominator] in [[1, 1, 1], [0, 1, 1], [3, -2, 5], [2, 0, 3]] {
            let [u, y] = [u, y].map(|n| Fraction::new(Z::from(n), Z::from(denominator)));
            let x = order.element(u?, y?)?;
            let ideal =
                order.ideal_generated_by(&[x.clone(), order.element(Z::from(6), Z::from(0))?])?;
            let one = order.element(Z::from(1), Z::from(0))?;
            let (mut power, mut ideal_power) = (one.clone(), order.unit_ideal());
            for n in 0..20 {
                assert_eq!((&x.pow(n)?, &ideal.pow(Z::from(n))?), (&power, &ideal_power));
                assert_eq!(x.pow(-n)?.product(&power)?, one);
                if ideal.is_invertible()? {
                    assert_eq!(ideal.pow(-n)?.product(&ideal_power)?, order.unit_ideal());
                }
                power = power.product(&x)?;
                ideal_power = ideal_power.product(&ideal)?;
            }
        }
    }
    Ok(())
}

#[test]
fn only_a_long_result_is_refused() -> Result<()> {
    let huge: Exponent = format!("1{:0100}1", 0).parse()?;
    let gaussian = Order::new(Z::from(-4))?;
    let i = gaussian.element(Z::from(0), Z::from(1))?;
    assert_eq!(i.pow(&huge)?, i);
    assert_eq!(gaussian.unit_ideal().pow(-huge.clone())?, gaussian.unit_ideal());

    // The coordinates of a power of the golden ratio are Fibonacci's numbers, of 0.694 bits an index.
    let golden = Order::new(Z::from(5))?.element(Z::from(0), Z::from(1))?;
    assert_eq!(golden.pow(90)?.numerators()[1], Z::from(2_880_067_194_370_816_120));
    assert_eq!(golden.pow(100_000)?.numerators()[1].bits(), 69_424);
    assert_refused(golden.pow(30_000_000), ErrorKind::TooLarge, "16777216 bits");
    assert_refused(golden.pow(&huge), ErrorKind::TooLarge, "bits");
    assert_refused(gaussian.ideal(Z::from(5), Z::from(2))?.pow(&huge), ErrorKind::TooLarge, "bits");

    let zero = gaussian.element(Z::from(0), Z::from(0))?;
    assert_refused(zero.pow(-1), ErrorKind::Invalid, "no inverse");
    let singular = Order::new(Z::from(-36))?.ideal(Z::from(3), Z::from(0))?;
    assert_refused(singular.pow(-2), ErrorKind::Invalid, "no inverse");
    Ok(())
}
