//! Finds the coefficients that give one picture the least squared error after the round trip.
//!
//! The kernel is applied on both axes, so the half-size picture is a sum of basis pictures, each
//! times a product `Cᵢ·Cⱼ`. The error is quadratic in those products. A few passes over the picture
//! give its normal equations, and Gauss-Newton iteration then works on those alone.

use super::{operators::Operators, plane::Plane};

/// The number of Gauss-Newton iterations.
const ITERATIONS: u32 = 50;

/// The `terms + 1` coefficients from C₀ on, which add up to 1.
pub(super) fn coefficients(
    operators: &Operators,
    planes: impl Iterator<Item = Plane>,
    terms: usize,
) -> Vec<f64> {
    let pairs: Vec<_> = (0..=terms).flat_map(|i| (0..=i).map(move |j| (i, j))).collect();
    let (mut gram, mut target) =
        (vec![vec![0.0; pairs.len()]; pairs.len()], vec![0.0; pairs.len()]);
    for high in planes {
        let bases: Vec<_> = pairs.iter().map(|&(i, j)| basis(operators, &high, i, j)).collect();
        let projected = operators.up_transposed(&high);
        for ((row, target), basis) in gram.iter_mut().zip(&mut target).zip(&bases) {
            let gram_basis = operators.gram_product(basis);
            row.iter_mut().zip(&bases).for_each(|(sum, other)| *sum += gram_basis.dot(other));
            *target += projected.dot(basis);
        }
    }

    // Start from the box filter, which is term 0 and keeps its weight of 1.
    let mut c = vec![0.0; terms + 1];
    c[0] = 1.0;
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let times_gram = |vector: &[f64]| gram.iter().map(|row| dot(row, vector)).collect::<Vec<_>>();
    for _ in 0..ITERATIONS {
        let products: Vec<_> = pairs.iter().map(|&(i, j)| c[i] * c[j]).collect();
        let residual: Vec<_> =
            target.iter().zip(times_gram(&products)).map(|(a, b)| a - b).collect();
        let derivative = |k: usize| {
            pairs
                .iter()
                .map(|&(i, j)| f64::from(i == k) * c[j] + f64::from(j == k) * c[i])
                .collect()
        };
        let jacobian: Vec<Vec<_>> = (1..=terms).map(derivative).collect();
        let equation = |a: &Vec<_>| {
            jacobian.iter().map(|b| dot(a, &times_gram(b))).chain([dot(a, &residual)]).collect()
        };
        let steps = solve_linear(jacobian.iter().map(equation).collect());
        c[1..].iter_mut().zip(steps).for_each(|(c, step)| *c += step);
    }
    c[0] -= c[1..].iter().sum::<f64>();
    c
}

/// The basis picture of terms `i` and `j`. Term 0 is the box filter. Term `k` moves weight from the
/// box to the pair of taps `k`, so the coefficients add up to 1 for any weights of those terms.
fn basis(operators: &Operators, high: &Plane, i: usize, j: usize) -> Plane {
    let term = |k: usize| {
        (0..=k).map(|n| f64::from(n == k) - f64::from(n == 0 && k > 0)).collect::<Vec<_>>()
    };
    let mut basis = operators.down_by_axis(high, [&term(i), &term(j)]);
    if i != j {
        let mirrored = operators.down_by_axis(high, [&term(j), &term(i)]);
        basis.values.iter_mut().zip(mirrored.values).for_each(|(sum, value)| *sum += value);
    }
    basis
}

/// Solves a symmetric system by Gauss-Jordan elimination. Each row ends with its right-hand side.
/// The diagonal is damped, so the singular system of a flat picture gives zeros.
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
