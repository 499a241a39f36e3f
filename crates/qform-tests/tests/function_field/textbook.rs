//! Polynomials modulo p on plain integers, and Cantor's algorithm in its usual form.

use qform_core::num_traits::Zero;
use qform_core::{Integer, number};
use qform_function_field::{Class, ClassGroup, Polynomial};
use qform_testing::Z;

type P = Polynomial<Z>;

#[derive(Clone, Copy)]
pub(crate) struct Field<'a>(pub(crate) &'a Z);

impl Field<'_> {
    /// The sum of the products of the pairs.
    pub(crate) fn dot(self, pairs: &[[&P; 2]]) -> P {
        let mut sum = Vec::new();
        for [x, y] in pairs.iter().map(|pair| pair.map(P::coefficients)) {
            sum.resize(sum.len().max(x.len() + y.len()), Z::zero());
            for (i, m) in x.iter().enumerate() {
                sum[i..].iter_mut().zip(y).for_each(|(term, n)| term.add_mul(m, n));
            }
        }
        P::new(sum.into_iter().map(|n| n.rem_floor(self.0)).collect())
    }

    pub(crate) fn product(self, x: &P, y: &P) -> P {
        self.dot(&[[x, y]])
    }

    /// x + ny.
    pub(crate) fn plus(self, x: &P, n: i64, y: &P) -> P {
        self.dot(&[[x, &P::from([1])], [y, &P::from([n])]])
    }

    pub(crate) fn discriminant(self, [a, b, c]: &[P; 3]) -> P {
        self.plus(&self.product(b, b), -4, &self.product(a, c))
    }

    pub(crate) fn value(self, [a, b, c]: &[P; 3], [x, y]: &[P; 2]) -> P {
        self.dot(&[[&self.dot(&[[a, x], [b, y]]), x], [&self.product(c, y), y]])
    }

    fn reciprocal_of_leading(self, x: &P) -> P {
        P::new(vec![number::xgcd(x.coefficients().last().unwrap(), self.0).unwrap().1])
    }

    pub(crate) fn divide(self, x: &P, divisor: &P) -> [P; 2] {
        let (mut quotient, mut rest) = (P::from([]), x.clone());
        let reciprocal = self.reciprocal_of_leading(divisor);
        while rest.degree() >= divisor.degree() {
            let mut term = vec![Z::zero(); rest.degree().unwrap() - divisor.degree().unwrap()];
            term.extend(rest.coefficients().last().cloned());
            let term = self.product(&P::new(term), &reciprocal);
            rest = self.plus(&rest, -1, &self.product(&term, divisor));
            quotient = self.plus(&quotient, 1, &term);
        }
        [quotient, rest]
    }

    /// A gcd, and the factors of x and y in it.
    fn xgcd(self, x: &P, y: &P) -> [P; 3] {
        if y.degree().is_none() {
            return [x.clone(), P::from([1]), P::from([])];
        }
        let [quotient, rest] = self.divide(x, y);
        let [gcd, u, v] = self.xgcd(y, &rest);
        [gcd, v.clone(), self.plus(&u, -1, &self.product(&quotient, &v))]
    }
}

/// The a and b of the product.
pub(crate) fn cantor(group: &ClassGroup<Z>, x: &Class<Z>, y: &Class<Z>) -> [P; 2] {
    let (field, discriminant) = (Field(group.characteristic()), group.discriminant());
    let ([a1, b1, _], [a2, b2, _]) = (x.form().coefficients(), y.form().coefficients());
    let [common, e1, e2] = field.xgcd(&a1, &a2);
    let [d, c1, c2] = field.xgcd(&common, &field.plus(&b1, 1, &b2));
    let [mut a, _] = field.divide(&field.product(&a1, &a2), &field.product(&d, &d));
    let mixed = field.dot(&[[&field.product(&e1, &a1), &b2], [&field.product(&e2, &a2), &b1]]);
    let norm = field.plus(&field.product(&b1, &b2), 1, &discriminant);
    let [mut b, _] = field.divide(&field.dot(&[[&c1, &mixed], [&c2, &norm]]), &d);
    [_, b] = field.divide(&b, &a);
    while a.degree() > Some(group.genus()) {
        [a, _] = field.divide(&field.plus(&discriminant, -1, &field.product(&b, &b)), &a);
        [_, b] = field.divide(&field.product(&b, &P::from([-1])), &a);
    }
    [field.product(&a, &field.reciprocal_of_leading(&a)), b]
}
