//! The elements of one trace and norm as an elliptic curve, after Hambleton, *A cubic generalization of
//! Brahmagupta's identity*.
//!
//! If P is a flex, take the frame (Q, P, E) with Q on its tangent, and coordinates (u : v : 1). If not,
//! let its tangent meet the curve again in Q, and that of Q in R; take the frame (P, Q, R) and the
//! coordinates (u² : v : u). If Q turns out to be a flex, it takes the place of P. Either way Γ becomes
//!
//! rv² + quv + wv + ku³ + pu² + su + e = 0,
//!
//! and x = −kru, y = kr²v give the model [−q, −pr, wkr, skr², −ek²r³].

mod model;
mod plane;

use qform_arith::error::{brief, invalid};
use qform_core::{CubicForm, Fraction, Integer, Matrix, Result, Work, number};

pub use self::model::{MinimalModel, Point, Weierstrass};
use self::plane::{Plane, primitive};
use crate::vector::{self, Rows, Vector};
use crate::{Element, Ring};

/// The curve t³ − 3tQ(x, y) + F(x, y) = 27n of a form, with a Weierstrass model.
///
/// Its affine points are the elements of trace t and norm n. If the form is irreducible, it has no other
/// rational points.
///
/// ```
/// use qform::cubic::{CubicForm, Curve};
/// use qform::{DefaultInteger as Z, Work};
///
/// fn main() -> qform::Result<()> {
///     let f = CubicForm::<Z>::from([1, 1, 2, 1]);
///     let curve = Curve::new(&f, Z::from(0), Z::from(1), [-1, 1].map(Z::from))?;
///     let minimal = curve.minimal_model(Work::default())?;
///     assert_eq!(minimal.model().to_string(), "[0, 0, 1, 0, -3042]");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve<I> {
    /// The element of the given point.
    start: Element<I>,
    trace: Fraction<I>,
    norm: Fraction<I>,
    /// The three points of the frame.
    frame: Rows<I>,
    flex: bool,
    /// k, r and w, without the `content` of the equation.
    scales: [I; 3],
    content: I,
    model: Weierstrass<I>,
}

impl<I: Integer> Curve<I> {
    /// The curve of a trace and a norm, from its point `[x, y]`.
    ///
    /// # Errors
    /// It is singular, which it is if Δn(t³ − 27n) = 0; the point is not on it; overflow.
    pub fn new(
        form: &CubicForm<I>,
        trace: impl Into<Fraction<I>>,
        norm: impl Into<Fraction<I>>,
        point: [impl Into<Fraction<I>>; 2],
    ) -> Result<Self> {
        let (ring, trace, norm) = (Ring::new(form.clone())?, trace.into(), norm.into());
        let plane = Plane::new(form, &trace, &norm)?;
        let factors = [
            (&form.discriminant()?, "the form has discriminant 0"),
            (norm.numerator(), "the norm is 0"),
            (&plane.constant, "the cube of the trace is 27 times the norm"),
        ];
        if let Some((_, cause)) = factors.iter().find(|(factor, _)| factor.is_zero()) {
            return Err(invalid(format_args!("the curve is singular, as {cause}")));
        }
        let [x, y] = point.map(Into::into);
        let start = ring.element_with_trace([trace.clone(), x, y])?;
        let (frame, flex) = frame(&plane, on_curve(&start, &trace, &norm)?)?;
        let [first, second, third] = &frame;
        let polar = |v, w| plane.polar(v, w);
        let (q, w) = (plane.mixed(first, second, third)?, polar(third, second)?);
        let [r, k, p, s, e] = if flex {
            let (k, e) = (plane.value(first)?, plane.value(third)?);
            [polar(second, third)?, k, polar(first, third)?, polar(third, first)?, e]
        } else {
            [
                polar(second, first)?,
                polar(first, third)?,
                polar(third, first)?,
                I::zero(),
                I::zero(),
            ]
        };
        let content = number::gcd_of([&r, &q, &w, &k, &p, &s, &e])? * r.signum();
        let [r, q, w, k, p, s, e] = [r, q, w, k, p, s, e].map(|n| n / &content);
        let kr = &(&k * &r);
        let model = Weierstrass::new([-q, -p * &r, &w * kr, s * kr * &r, -e * kr * kr * &r])?;
        Ok(Self { start, trace, norm, frame, flex, scales: [k, r, w], content, model })
    }

    /// The Weierstrass model of the paper's construction. It is integral, and far from minimal.
    pub fn model(&self) -> &Weierstrass<I> {
        &self.model
    }

    /// The paper's matrix M, whose columns are the points (X : Y : Z) of the frame.
    pub fn frame(&self) -> Matrix<I, [[I; 3]; 3]> {
        Matrix::new(vector::transpose(&self.frame))
    }

    /// Whether the origin of the model is a flex: the given point, or the other one on its tangent.
    /// If not, the origin is the given point.
    pub fn has_flex_origin(&self) -> bool {
        self.flex
    }

    /// The reduced minimal model.
    ///
    /// It factors a number that has the primes of the form's discriminant, and those that t and n share
    /// or have in their denominators. Known [divisors](Work::with_divisors) help.
    ///
    /// # Errors
    /// [`Limit::FactoringSteps`](qform_core::Limit::FactoringSteps); overflow.
    pub fn minimal_model(&self, work: Work<'_>) -> Result<MinimalModel<I>> {
        // The invariants of Γ are those of a model, and the frame only scales them. That scale is as
        // long as the points, but need not be factored.
        let scale = Fraction::new(vector::determinant(&self.frame)?, self.content.clone())?;
        let mut hints = work.divisors();
        hints.extend([number::gcd_of(self.start.numerators())?, self.start.denominator().clone()]);
        hints.push(self.start.ring().form().discriminant()?);
        for known in [&self.trace, &self.norm] {
            hints.extend([known.numerator().clone(), known.denominator().clone()]);
        }
        self.model.minimal(&scale, &hints, work)
    }

    /// The point of the model for an element.
    ///
    /// # Errors
    /// It has another trace, norm or ring; overflow.
    pub fn to_point(&self, element: &Element<I>) -> Result<Point<I>> {
        self.start.ring().check_same(element.ring())?;
        let point = on_curve(element, &self.trace, &self.norm)?;
        let [x, y, z] = primitive(vector::span(&point, &vector::adjugate(&self.frame)?)?)?;
        let [k, r, w] = &self.scales;
        let [u, v, t] = match (self.flex, z.is_zero(), x.is_zero()) {
            (true, false, _) => [x, y, z],
            (false, false, _) => [&x * &z, x * y, &z * &z],
            // The quadratic map is not defined at Q, but has a limit along the curve.
            (false, true, true) => [I::zero(), -w, r.clone()],
            _ => return Ok(Point::Infinity),
        };
        Ok(Point::Affine(Fraction::new(-u * k * r, t.clone())?, Fraction::new(v * k * r * r, t)?))
    }

    /// The element for a point of the model.
    ///
    /// # Errors
    /// The point is not on the model; it belongs to a point with Z = 0, which only a reducible form has;
    /// overflow.
    pub fn to_element(&self, point: &Point<I>) -> Result<Element<I>> {
        self.model.check(point)?;
        let coefficients = match point {
            Point::Infinity => vector::axis(usize::from(self.flex)),
            Point::Affine(x, y) => {
                let ([k, r, _], [m, n]) = (&self.scales, [x, y].map(Fraction::denominator));
                let [u, v, t] =
                    primitive([-x.numerator() * n * r, y.numerator() * m, m * n * k * r * r])?;
                match (self.flex, u.is_zero() && v.is_zero()) {
                    (true, _) => [u, v, t],
                    (false, true) => vector::axis(2),
                    (false, false) => [&u * &u, v * &t, u * t],
                }
            }
        };
        let [x, y, z] = primitive(vector::span(&coefficients, &self.frame)?)?;
        if z.is_zero() {
            let point = brief(point);
            return Err(invalid(format_args!(
                "the point {point} comes from the line at infinity, so it is not an element"
            )));
        }
        let [x, y] = [Fraction::new(x, z.clone())?, Fraction::new(y, z)?];
        self.start.ring().element_with_trace([self.trace.clone(), x, y])
    }
}

/// The point (X : Y : Z) of an element, which must have this trace and norm.
fn on_curve<I: Integer>(
    element: &Element<I>,
    t: &Fraction<I>,
    n: &Fraction<I>,
) -> Result<Vector<I>> {
    for (name, found, wanted) in [("trace", element.trace()?, t), ("norm", element.norm()?, n)] {
        if found != *wanted {
            let [element, found, wanted] = [brief(element), brief(&found), brief(wanted)];
            return Err(invalid(format_args!(
                "the point is not on the curve: its element {element} has {name} {found}, not {wanted}"
            )));
        }
    }
    let [_, x, y] = element.numerators().clone();
    primitive([x, y, element.denominator().clone()])
}

/// The frame, and whether it is that of a flex.
fn frame<I: Integer>(plane: &Plane<I>, start: Vector<I>) -> Result<(Rows<I>, bool)> {
    let at_flex = |flex: Vector<I>, other: Vector<I>| {
        let free = vector::cross(&other, &flex)?.iter().position(|n| !n.is_zero());
        Ok(([other, flex, vector::axis(free.unwrap_or(0))], true))
    };
    let second = match plane.along_tangent(&start)? {
        (other, true) => return at_flex(start, other),
        (second, false) => second,
    };
    match plane.along_tangent(&second)? {
        (other, true) => at_flex(second, other),
        (third, false) => Ok(([start, second, third], false)),
    }
}
