//! Scoring a picture against its ground truth with PSNR and SSIM.

use std::collections::VecDeque;

use retrocut::Frame;

/// The side of SSIM's Gaussian window, which reaches about 3.5 standard deviations each way.
const WINDOW: usize = 11;
const SIGMA: f64 = 1.5;

#[derive(Clone, Copy)]
pub struct Score {
    /// In decibels, over red, green and blue. Infinite for equal pictures.
    pub psnr: f64,
    /// NaN for a picture smaller than the window.
    pub ssim: f64,
}

impl Score {
    /// The pictures must have the same size.
    pub fn new(picture: Frame<'_>, truth: Frame<'_>) -> Self {
        let (a, b) = (picture.to_rgb8(), truth.to_rgb8());
        Self { psnr: psnr(&a, &b), ssim: ssim(&a, &b, truth.size().width() as usize) }
    }
}

fn psnr(a: &[u8], b: &[u8]) -> f64 {
    let error: u64 = a.iter().zip(b).map(|(a, &b)| u64::from(a.abs_diff(b)).pow(2)).sum();
    10.0 * (255.0 * 255.0 * a.len() as f64 / error as f64).log10()
}

/// Structural similarity (Wang, Bovik, Sheikh and Simoncelli) of the luma, as the mean over every
/// window that lies wholly inside the picture.
fn ssim(a: &[u8], b: &[u8], width: usize) -> f64 {
    let gaussian: [f64; WINDOW] = std::array::from_fn(|i| {
        (-(i.abs_diff(WINDOW / 2).pow(2) as f64) / (2.0 * SIGMA * SIGMA)).exp()
    });
    let weights = gaussian.map(|weight| weight / gaussian.iter().sum::<f64>());
    let (mut rows, mut sum, mut count) = (VecDeque::<Vec<Moments>>::new(), 0.0, 0);
    for (a, b) in a.chunks_exact(3 * width).zip(b.chunks_exact(3 * width)) {
        let pixels = a.as_chunks().0.iter().zip(b.as_chunks().0);
        let moments: Vec<_> = pixels.map(|(a, b)| Moments::new(luma(a), luma(b))).collect();
        rows.push_back(
            moments.windows(WINDOW).map(|run| Moments::mean(run.iter(), &weights)).collect(),
        );
        if rows.len() == WINDOW {
            let window = rows.make_contiguous();
            for x in 0..window[0].len() {
                sum += Moments::mean(window.iter().map(|row| &row[x]), &weights).similarity();
                count += 1;
            }
            rows.pop_front();
        }
    }
    sum / f64::from(count)
}

fn luma(&[red, green, blue]: &[u8; 3]) -> f64 {
    0.299 * f64::from(red) + 0.587 * f64::from(green) + 0.114 * f64::from(blue)
}

/// Weighted means of a, b, a² + b² and ab, where a and b are the luma of the two pictures.
#[derive(Default)]
struct Moments {
    a: f64,
    b: f64,
    squares: f64,
    product: f64,
}

impl Moments {
    fn new(a: f64, b: f64) -> Self {
        Self { a, b, squares: a * a + b * b, product: a * b }
    }

    fn mean<'a>(all: impl Iterator<Item = &'a Self>, weights: &[f64]) -> Self {
        all.zip(weights).fold(Self::default(), |sum, (one, weight)| Self {
            a: sum.a + weight * one.a,
            b: sum.b + weight * one.b,
            squares: sum.squares + weight * one.squares,
            product: sum.product + weight * one.product,
        })
    }

    fn similarity(&self) -> f64 {
        // The paper's stabilising constants: (0.01 × 255)² and (0.03 × 255)².
        const C1: f64 = 2.55 * 2.55;
        const C2: f64 = 7.65 * 7.65;
        let means = Self::new(self.a, self.b);
        let (variances, covariance) = (self.squares - means.squares, self.product - means.product);
        (2.0 * means.product + C1) * (2.0 * covariance + C2)
            / ((means.squares + C1) * (variances + C2))
    }
}
