//! Minors, wedges and the like, straight from their definitions, with no thought for speed.

use qform_core::Integer;
use qform_core::linear::DynamicMatrix;
use qform_core::num_traits::{One, Signed, Zero};

use crate::Z;

/// The sets of k numbers below n, in lexicographic order.
pub fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    let members = |mask: u32| (0..n).filter(|i| mask >> i & 1 == 1).collect::<Vec<_>>();
    let mut all: Vec<_> = (0..1 << n).map(members).filter(|set| set.len() == k).collect();
    all.sort();
    all
}

/// The determinant of some rows on some columns, by Laplace's expansion.
fn minor(rows: &[Vec<Z>], columns: &[usize]) -> Z {
    let Some((first, rest)) = rows.split_first() else { return Z::one() };
    let term = |(place, &j): (usize, &usize)| {
        let others = [&columns[..place], &columns[place + 1..]].concat();
        minor(rest, &others) * &first[j] * if place % 2 == 0 { 1 } else { -1 }
    };
    columns.iter().enumerate().map(term).fold(Z::zero(), |sum, term| sum + term)
}

/// The largest minors of a matrix that is no higher than wide.
pub fn minors(matrix: &DynamicMatrix<Z>) -> Vec<Z> {
    let columns = subsets(matrix.width(), matrix.height());
    columns.iter().map(|columns| minor(matrix.rows(), columns)).collect()
}

/// The sides and the entries of the trilinear form of an element of a law.
fn tensor(coefficients: &[Z]) -> ([usize; 3], Vec<Z>) {
    let symmetric = |places: [usize; 8], factor: i64| {
        let repeated = |place| places.iter().filter(|&&other| other == place).count() > 1;
        let entry = |place: usize| &coefficients[place] / if repeated(place) { factor } else { 1 };
        ([2; 3], places.map(entry).into())
    };
    let skew = |coordinates: &[Z], n: usize, indices: &[usize]| {
        let (mut set, k) = (indices.to_vec(), indices.len());
        set.sort_unstable();
        let inversions = subsets(k, 2).iter().filter(|p| indices[p[0]] > indices[p[1]]).count();
        let position = subsets(n, k).iter().position(|other| *other == set);
        position.map_or(Z::zero(), |at| &coordinates[at] * if inversions % 2 == 0 { 1 } else { -1 })
    };
    match coefficients.len() {
        4 => symmetric([0, 1, 1, 2, 1, 2, 2, 3], 3),
        6 => symmetric([0, 1, 1, 2, 3, 4, 4, 5], 2),
        8 => ([2; 3], coefficients.into()),
        12 => {
            let entry = |i: usize| skew(&coefficients[i / 16 * 6..], 4, &[i / 4 % 4, i % 4]);
            ([2, 4, 4], (0..32).map(entry).collect())
        }
        _ => {
            ([6; 3], (0..216).map(|i| skew(coefficients, 6, &[i / 36, i / 6 % 6, i % 6])).collect())
        }
    }
}

/// Whether the matrices have determinant 1, and as changes of the variables of its trilinear form
/// take one element of a law to another.
pub fn carries(from: &[Z], matrices: &[DynamicMatrix<Z>], to: &[Z]) -> bool {
    let (sides, mut entries) = tensor(from);
    // The second matrix of a cube acts on left and right, which is the last index.
    let order = [[0, 0, 0], [0, 1, 1], [0, 2, 1]][matrices.len() - 1];
    for (axis, side) in sides.into_iter().enumerate() {
        let stride: usize = sides[axis + 1..].iter().product();
        let entry = |at: usize| {
            let new = at / stride % side;
            let term = |old| {
                &entries[at - new * stride + old * stride] * &matrices[order[axis]][(old, new)]
            };
            (0..side).map(term).fold(Z::zero(), |sum, term| sum + term)
        };
        entries = (0..entries.len()).map(entry).collect();
    }
    entries == tensor(to).1 && matrices.iter().all(|matrix| minors(matrix) == [Z::one()])
}

/// Whether three triplicate cubic forms of the discriminant D have numbers δ whose product is a cube
/// in ℚ(√D). For a fundamental D that holds exactly if the product of their classes is trivial.
///
/// Cardano's number (a²d − 3abc + 2b³ + a√D)/2 of (a, 3b, 3c, d) has norm (b² − ac)³, and is δ up to a
/// cube and a convention. A number of norm n³ and trace T is a cube if t³ − 3nt = T has a root in ℤ.
pub fn multiply_to_a_cube(forms: [&[Z]; 3], discriminant: &Z) -> bool {
    let (mut x, mut y, mut n) = (Z::from(2), Z::zero(), Z::one());
    for form in forms {
        let [mut a, mut b, mut c, mut d] =
            [form[0].clone(), &form[1] / 3, &form[2] / 3, form[3].clone()];
        // With a square discriminant the norm can be zero, but not at three points.
        while &b * &b == &a * &c {
            (a, b, c, d) = (a + &b * 3 + &c * 3 + &d, b + &c * 2 + &d, c + &d, d);
        }
        let trace = &a * &a * d - &a * &b * &c * 3 + b.pow(3) * 2;
        (x, y) = ((&x * &trace + &y * &a * discriminant) / 2, (x * &a + y * trace) / 2);
        n *= &b * &b - a * c;
    }
    let value = |t: &Z| t.pow(3) - &n * t * 3 - &x;
    let turn = if n.is_positive() { n.kernel_isqrt() } else { Z::zero() };
    let far = Z::from(8) << (n.bits() / 2).max(x.bits() / 3);
    let stretches = [(-&far, -&turn - 1, 1), (-&turn, turn.clone(), -1), (turn + 1, far, 1)];
    stretches.into_iter().any(|(mut low, mut high, slope)| {
        while low < high {
            let middle = (&low + &high) >> 1;
            if (value(&middle) * slope).is_negative() { low = middle + 1 } else { high = middle }
        }
        value(&low).is_zero()
    })
}
