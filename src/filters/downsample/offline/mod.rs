//! The methods of halving a picture that are too slow for a chain.
//!
//! The picture is split into three planes of floats along the chosen colour axes. Each plane is
//! halved by a fixed kernel, by one fitted to the picture, or by solving for every pixel. It is
//! then rounded to whole levels and upscaled again, to measure the error of the round trip. In
//! these files, `high` is a full-size plane and `low` a half-size one.

mod chroma;
mod fit;
mod operators;
mod plane;
mod settings;
mod solve;

pub use settings::Downsampler;

use self::chroma::Axes;
use self::operators::Operators;
use self::plane::Plane;
use self::settings::{Chroma, Method};
use crate::{Frame, FrameBuf, PixelFormat, Result, Size};

/// What a [`Downsampler`] made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Downsampled {
    /// The picture at half size. With `chroma` set, at full size with its chroma halved and restored.
    pub picture: FrameBuf,
    /// C₀, C₁, … of the kernel. There are none with `kernel = solve`.
    pub coefficients: Vec<f64>,
    /// The `align` with which `bilinear` restores the picture: `centre` or `corner`.
    pub align: &'static str,
    /// With `chroma` set, the weights of red, green and blue in luma and in the two halved axes.
    pub axes: Option<[[f64; 3]; 3]>,
    /// The mean squared error of the round trip, with 8 bits in between, in levels squared.
    pub error: f64,
}

impl Downsampled {
    /// The error as a peak signal-to-noise ratio in dB, infinite if there is none.
    pub fn psnr(&self) -> f64 {
        10.0 * (255.0 * 255.0 / self.error).log10()
    }
}

impl Downsampler {
    /// Halves `frame`, and calls `progress` with the fraction of the work that is done, from 0 to
    /// 1.
    pub fn run(&self, frame: Frame<'_>, mut progress: impl FnMut(f64)) -> Result<Downsampled> {
        frame.size().as_input()?;
        let (alignments, mut results) = (self.alignments(), Vec::new());
        for (done, &corner) in (0..).zip(alignments) {
            let mut progress =
                |share| progress((f64::from(done) + share) / alignments.len() as f64);
            results.push(self.run_aligned(frame, corner, &mut progress)?);
        }
        Ok(results.into_iter().min_by(|a, b| a.error.total_cmp(&b.error)).expect("an alignment"))
    }

    /// Halves `frame` with one alignment.
    fn run_aligned(
        &self,
        frame: Frame<'_>,
        corner: bool,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Downsampled> {
        let (size, operators) = (frame.size(), Operators::new(frame.size(), corner));
        let axes = match self.chroma() {
            Chroma::None => Axes::RGB,
            Chroma::YCoCg => Axes::YCOCG,
            Chroma::Klt => Axes::principal(frame),
        };
        let keeps_luma = self.chroma() != Chroma::None;
        let (halved, range) =
            if keeps_luma { (1..3, f32::MIN..=f32::MAX) } else { (0..3, 0.0..=255.0) };
        let plane = |axis| Plane::from_fn(size, |x, y| axes.along(axis, frame.rgb(x, y)));

        // For the progress report, a fit counts as half of the work.
        let fit_share = if let Method::Fit(_) = self.method() { 0.5 } else { 0.0 };
        let share =
            |axis: usize, part: f64| ((axis - halved.start) as f64 + part) / halved.len() as f64;
        let coefficients = match self.method() {
            Method::Kernel(kernel) => super::coefficients(kernel, corner).to_vec(),
            Method::Solve => Vec::new(),
            Method::Fit(terms) => {
                let planes = halved
                    .clone()
                    .inspect(|&axis| progress(fit_share * share(axis, 0.0)))
                    .map(plane);
                fit::coefficients(&operators, planes, terms)
            }
        };

        let (mut lows, mut restored) = (Vec::new(), Vec::new());
        restored.extend(keeps_luma.then(|| plane(0)));
        for axis in halved.clone() {
            let mut progress = |part| progress(fit_share + (1.0 - fit_share) * share(axis, part));
            let mut low = match self.method() {
                Method::Solve => {
                    solve::solve(&operators, &plane(axis), range.clone(), &mut progress)
                }
                _ => operators.down(&plane(axis), &coefficients),
            };
            low.values
                .iter_mut()
                .for_each(|value| *value = value.round().clamp(*range.start(), *range.end()));
            restored.push(operators.up(&low));
            lows.push(low);
            progress(1.0);
        }

        let round_trip = picture(&restored, &axes)?;
        let (original, result) = (frame.to_rgb8(), round_trip.as_frame().to_rgb8());
        let squares = original.iter().zip(result).map(|(&a, b)| u64::from(a.abs_diff(b)).pow(2));
        Ok(Downsampled {
            picture: if keeps_luma { round_trip } else { picture(&lows, &axes)? },
            coefficients,
            align: if corner { "corner" } else { "centre" },
            axes: keeps_luma.then_some(axes.weights),
            error: squares.sum::<u64>() as f64 / original.len() as f64,
        })
    }
}

/// Joins three planes into a frame.
fn picture(planes: &[Plane], axes: &Axes) -> Result<FrameBuf> {
    let (width, height) = (planes[0].width, planes[0].values.len() / planes[0].width);
    Ok(FrameBuf::from_fn(Size::new(width as u32, height as u32)?, PixelFormat::Xrgb8888, |x, y| {
        axes.rgb([0, 1, 2].map(|axis| planes[axis].values[y as usize * width + x as usize]))
    }))
}
