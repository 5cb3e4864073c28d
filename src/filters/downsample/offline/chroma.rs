//! The colour axes that split a picture into planes: RGB, YCoCg, or the picture's principal axes.

use crate::Frame;

type Matrix = [[f64; 3]; 3];

const IDENTITY: Matrix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

pub(super) struct Axes {
    /// The weights of red, green and blue in each axis.
    pub weights: Matrix,
    /// The inverse transform: the colour that one unit along each axis adds.
    colours: Matrix,
}

impl Axes {
    pub const RGB: Self = Self { weights: IDENTITY, colours: IDENTITY };

    pub const YCOCG: Self = Self {
        weights: [[0.25, 0.5, 0.25], [0.5, 0.0, -0.5], [-0.25, 0.5, -0.25]],
        colours: [[1.0, 1.0, 1.0], [1.0, 0.0, -1.0], [-1.0, 1.0, -1.0]],
    };

    /// The Karhunen-Loève transform: the eigenvectors of the colours' covariance, by falling
    /// variance.
    pub fn principal(frame: Frame<'_>) -> Self {
        let (mut moments, mut axes) = (covariance(frame), IDENTITY);
        // Jacobi's eigenvalue method: each rotation zeroes one element off the diagonal.
        for (p, q) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(30) {
            let (sin, cos) =
                ((2.0 * moments[p][q]).atan2(moments[p][p] - moments[q][q]) / 2.0).sin_cos();
            let rotate = |a: f64, b: f64| (cos * a + sin * b, cos * b - sin * a);
            for row in &mut moments {
                (row[p], row[q]) = rotate(row[p], row[q]);
            }
            for matrix in [&mut moments, &mut axes] {
                let rotated = [0, 1, 2].map(|k| rotate(matrix[p][k], matrix[q][k]));
                (matrix[p], matrix[q]) = (rotated.map(|pair| pair.0), rotated.map(|pair| pair.1));
            }
        }
        let mut order = [0, 1, 2];
        order.sort_by(|&a, &b| moments[b][b].total_cmp(&moments[a][a]));
        let weights = order.map(|axis| axes[axis]);
        Self { weights, colours: weights }
    }

    /// The coordinate of a colour along one axis.
    pub fn along(&self, axis: usize, rgb: [u8; 3]) -> f32 {
        (0..3).map(|c| self.weights[axis][c] * f64::from(rgb[c])).sum::<f64>() as f32
    }

    /// The nearest colour to three coordinates.
    pub fn rgb(&self, values: [f32; 3]) -> [u8; 3] {
        let level = |c: usize| {
            (0..3).map(|axis| self.colours[axis][c] * f64::from(values[axis])).sum::<f64>()
        };
        [0, 1, 2].map(|c| (level(c) + 0.5) as u8)
    }
}

fn covariance(frame: Frame<'_>) -> Matrix {
    let (mut sums, mut products) = ([0_u64; 3], [[0_u64; 3]; 3]);
    for rgb in frame.to_rgb8().as_chunks::<3>().0.iter().map(|rgb| rgb.map(u64::from)) {
        for ((sum, row), level) in sums.iter_mut().zip(&mut products).zip(rgb) {
            *sum += level;
            row.iter_mut().zip(rgb).for_each(|(product, other)| *product += level * other);
        }
    }
    let mean = |sum: u64| sum as f64 / frame.size().pixels() as f64;
    [0, 1, 2].map(|i| [0, 1, 2].map(|j| mean(products[i][j]) - mean(sums[i]) * mean(sums[j])))
}
