//! The least-squares coefficients for one picture.
//!
//! The half-size picture is the sum of `Cᵢ·Cⱼ` times a basis picture, over all pairs. So the error
//! is quadratic in those products, and a few passes over the picture give all of its terms.

use super::{halving::Halving, plane::Plane};

const STEPS: u32 = 50;

/// C₀ to C at `terms`, which sum to 1.
pub(super) fn coefficients(
    halving: &Halving,
    planes: impl Iterator<Item = Plane>,
    terms: usize,
) -> Vec<f64> {
    let pairs: Vec<_> = (0..=terms).flat_map(|i| (0..=i).map(move |j| (i, j))).collect();
    let (mut gram, mut wanted) =
        (vec![vec![0.0; pairs.len()]; pairs.len()], vec![0.0; pairs.len()]);
    for high in planes {
        let bases: Vec<_> = pairs.iter().map(|&(i, j)| basis(halving, &high, i, j)).collect();
        let gathered = halving.gather(&high);
        for ((row, wanted), basis) in gram.iter_mut().zip(&mut wanted).zip(&bases) {
            let spread = halving.spread(basis);
            row.iter_mut().zip(&bases).for_each(|(sum, other)| *sum += spread.dot(other));
            *wanted += gathered.dot(basis);
        }
    }

    // Gauss-Newton from the box. Term 0 is the box itself and keeps its weight of 1.
    let mut c = vec![0.0; terms + 1];
    c[0] = 1.0;
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let times_gram = |vector: &[f64]| gram.iter().map(|row| dot(row, vector)).collect::<Vec<_>>();
    for _ in 0..STEPS {
        let products: Vec<_> = pairs.iter().map(|&(i, j)| c[i] * c[j]).collect();
        let residual: Vec<_> =
            wanted.iter().zip(times_gram(&products)).map(|(a, b)| a - b).collect();
        let slope = |k: usize| {
            pairs
                .iter()
                .map(|&(i, j)| f64::from(i == k) * c[j] + f64::from(j == k) * c[i])
                .collect()
        };
        let slopes: Vec<Vec<_>> = (1..=terms).map(slope).collect();
        let equation = |a: &Vec<_>| {
            slopes.iter().map(|b| dot(a, &times_gram(b))).chain([dot(a, &residual)]).collect()
        };
        let steps = solve_linear(slopes.iter().map(equation).collect());
        c[1..].iter_mut().zip(steps).for_each(|(c, step)| *c += step);
    }
    c[0] -= c[1..].iter().sum::<f64>();
    c
}

/// Term 0 is the box. Term `k` moves weight from the box to pair `k`, so any mix sums to 1.
fn basis(halving: &Halving, high: &Plane, i: usize, j: usize) -> Plane {
    let term = |k: usize| {
        (0..=k).map(|n| f64::from(n == k) - f64::from(n == 0 && k > 0)).collect::<Vec<_>>()
    };
    let mut basis = halving.down_by_axis(high, [&term(i), &term(j)]);
    if i != j {
        let mirrored = halving.down_by_axis(high, [&term(j), &term(i)]);
        basis.values.iter_mut().zip(mirrored.values).for_each(|(sum, value)| *sum += value);
    }
    basis
}

/// Solves a symmetric system, each row with its right side. Damping keeps a flat picture's at zero.
fn solve_linear(mut rows: Vec<Vec<f64>>) -> Vec<f64> {
    for pivot in 0..rows.len() {
        rows[pivot][pivot] = rows[pivot][pivot].abs() * (1.0 + 1e-4) + 1.0;
        let unit: Vec<_> = rows[pivot].iter().map(|value| value / rows[pivot][pivot]).collect();
        for row in &mut rows {
            let factor = row[pivot];
            row.iter_mut().zip(&unit).for_each(|(value, unit)| *value -= factor * unit);
        }
        rows[pivot] = unit;
    }
    rows.iter().map(|row| row[rows.len()]).collect()
}
