//! From smooth values to relations on the base alone.
//!
//! The large primes are the vertices of a graph, with one more vertex 1 for none, and each value is an edge
//! between its two. A prime is *known* once a path of edges joins it to 1, as those then express it by the
//! base. An edge between two known vertices closes a cycle: with their paths it makes a row. If it also gives
//! one of them a shorter path, it is kept for that, since short rows make the matrix cheaper.

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::vec;
use alloc::vec::Vec;

use super::smooth::{Factors, Smooth, direction};
use crate::limbs::wide::Wide;
use crate::sorting::sort;

/// A principal product of the forms of the columns.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The columns with their exponents.
    pub factors: Factors,
    /// The t of its values. Its distance is the sum of theirs, and that of −t is the negative.
    pub sources: Vec<Wide>,
    /// The large primes of those values, in ascending order. Each comes an even number of times.
    pub large_primes: Vec<u32>,
}

/// The graph of the values so far, which turns further ones into rows.
#[derive(Debug, Default)]
pub struct Pairing {
    /// The low half of each |t| so far.
    seen: BTreeSet<u128>,
    edges: Vec<Edge>,
    /// All but 1, whose path is empty.
    vertices: BTreeMap<u32, Vertex>,
}

/// A value, in little room, as there can be millions.
#[derive(Debug)]
struct Edge {
    t: Wide,
    /// Each column with its exponent in the low byte.
    factors: Vec<i32>,
    ends: [u32; 2],
}

#[derive(Debug)]
enum Vertex {
    /// The edges that wait for it.
    Unknown(Vec<u32>),
    /// The first edge of its path. The length is at least that of the path, and above that of the next
    /// vertex on it.
    Known { edge: u32, length: u32 },
}

impl Pairing {
    /// Whether a value has been taken before.
    pub fn has(&self, smooth: &Smooth) -> bool {
        self.seen.contains(smooth.t.unsigned_abs().low())
    }

    /// The rows that a value completes, if it is new. Its large primes are below 2³², and differ.
    pub fn take(&mut self, smooth: &Smooth) -> Vec<Row> {
        let mut rows = Vec::new();
        if !self.seen.insert(*smooth.t.unsigned_abs().low()) {
            return rows;
        }
        let mut open = VecDeque::from([self.edges.len() as u32]);
        self.edges.push(Edge::new(smooth));
        while let Some(edge) = open.pop_front() {
            let ends = self.edges[edge as usize].ends;
            let [first, second] = ends.map(|end| (self.length(end), end));
            let ((near_length, _), (far_length, far)) = (first.min(second), first.max(second));
            if near_length == u32::MAX {
                ends.into_iter().for_each(|end| self.wait(end, edge));
                continue;
            } else if far_length < u32::MAX {
                rows.push(self.row(edge));
            }
            if near_length + 1 < far_length {
                let known = Vertex::Known { edge, length: near_length + 1 };
                if let Some(Vertex::Unknown(waiting)) = self.vertices.insert(far, known) {
                    // An edge waits at both ends, and has gone on from the one that was known first.
                    let waits = |&other: &u32| {
                        self.length(self.edges[other as usize].other_end(far)) == u32::MAX
                    };
                    open.extend(waiting.into_iter().filter(waits));
                }
            }
        }
        rows
    }

    /// The length of the path of a vertex, or the largest number if it has none.
    fn length(&self, vertex: u32) -> u32 {
        match self.vertices.get(&vertex) {
            Some(Vertex::Known { length, .. }) => *length,
            _ if vertex == 1 => 0,
            _ => u32::MAX,
        }
    }

    fn wait(&mut self, vertex: u32, edge: u32) {
        if let Vertex::Unknown(waiting) =
            self.vertices.entry(vertex).or_insert(Vertex::Unknown(vec![]))
        {
            waiting.push(edge);
        }
    }

    /// The product of an edge and the paths of its ends.
    fn row(&self, edge: u32) -> Row {
        let mut powers = BTreeMap::from([(edge, 1)]);
        for mut vertex in self.edges[edge as usize].ends {
            let (mut last, mut sign) = (&self.edges[edge as usize], 1);
            while let Some(&Vertex::Known { edge, .. }) = self.vertices.get(&vertex) {
                let next = &self.edges[edge as usize];
                sign *= -direction(last.t, vertex.into()) * direction(next.t, vertex.into());
                *powers.entry(edge).or_default() += sign;
                vertex = next.other_end(vertex);
                last = next;
            }
        }
        let mut row = Row::default();
        for (edge, power) in powers {
            (0..i32::abs(power))
                .for_each(|_| self.edges[edge as usize].add_to(&mut row, power.signum()));
        }
        sort(&mut row.large_primes);
        row
    }
}

impl Edge {
    fn new(smooth: &Smooth) -> Self {
        let mut factors = Vec::with_capacity(smooth.factors.len());
        for &(column, mut exponent) in &smooth.factors {
            while exponent != 0 {
                let part = exponent.clamp(i8::MIN.into(), i8::MAX.into());
                factors.push((column as i32) << 8 | part & 0xff);
                exponent -= part;
            }
        }
        Self { t: smooth.t, factors, ends: smooth.large.map(|p| p as u32) }
    }

    fn other_end(&self, end: u32) -> u32 {
        self.ends[usize::from(self.ends[0] == end)]
    }

    fn add_to(&self, row: &mut Row, sign: i32) {
        let factor = |&packed: &i32| ((packed >> 8) as usize, sign * i32::from(packed as i8));
        row.factors.extend(self.factors.iter().map(factor));
        row.sources.push(if sign < 0 { -self.t } else { self.t });
        row.large_primes.extend(self.ends.into_iter().filter(|&end| end > 1));
    }
}
