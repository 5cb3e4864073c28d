//! Times retrocut's resamplers beside fast_image_resize and pic-scale, on one thread.
//!
//! Run it with `cargo run --release -p retrocut-peers IMAGE`. Each library gets four 8-bit channels
//! and no alpha handling, and makes its plan and buffers before the timing starts.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use fast_image_resize::{self as fir, FilterType};
use pic_scale::{
    ImageSize, ImageStore, ImageStoreMut, ResamplingFunction, Scaler, ThreadingPolicy,
};
use retrocut::{FrameBuf, PixelFormat, Renderer, Size};
use retrocut_measurements::{Figure, Results, arguments};

/// The libraries take turns, so that a change in the machine's speed affects them all alike.
const ROUNDS: usize = 25;
const FRAMES_PER_TURN: usize = 8;

/// Resizes the picture once.
type Resize<'a> = Box<dyn FnMut() -> Result<()> + 'a>;

fn main() -> Result<()> {
    let [path] = &arguments()[..] else { bail!("usage: retrocut-peers IMAGE [--record FILE]") };
    let image = image::open(path).with_context(|| format!("cannot read {path}"))?.into_rgb8();
    let input = FrameBuf::from_rgb8(
        &image,
        Size::new(image.width(), image.height())?,
        PixelFormat::Xrgb8888,
    )?;

    let mut results = Results::new("cargo run --release -p retrocut-peers --");
    for (name, fir, pic) in [
        ("bilinear", FilterType::Bilinear, ResamplingFunction::Bilinear),
        ("catmull-rom", FilterType::CatmullRom, ResamplingFunction::CatmullRom),
        ("lanczos3", FilterType::Lanczos3, ResamplingFunction::Lanczos3),
    ] {
        for size in [Size::new(4 * image.width(), 4 * image.height())?, Size::new(1440, 1080)?] {
            let times = microseconds([
                with_retrocut(name, &input, size)?,
                with_fast_image_resize(fir, &input, size)?,
                with_pic_scale(pic, &input, size)?,
            ])?;
            for (library, time) in ["retrocut", "fast_image_resize", "pic-scale"].iter().zip(times)
            {
                results.add(&[name, &size.to_string(), *library], "µs", time);
            }
        }
    }
    results.report().context("cannot record the results")
}

fn microseconds(mut resizers: [Resize<'_>; 3]) -> Result<[Figure; 3]> {
    let mut samples = [const { Vec::new() }; 3];
    for _ in 0..ROUNDS {
        for (resize, samples) in resizers.iter_mut().zip(&mut samples) {
            // The first frame of a turn only brings the library's memory back into the caches.
            resize()?;
            for _ in 0..FRAMES_PER_TURN {
                let start = Instant::now();
                black_box(&mut *resize)()?;
                samples.push(start.elapsed().as_secs_f64() * 1e6);
            }
        }
    }
    Ok(samples.map(Figure::median))
}

fn with_retrocut<'a>(name: &str, input: &'a FrameBuf, size: Size) -> Result<Resize<'a>> {
    let (mut renderer, mut output) =
        (Renderer::new(&name.parse()?)?, FrameBuf::new(size, input.format()));
    Ok(Box::new(move || Ok(renderer.render(input.as_frame(), output.as_frame_mut())?)))
}

fn with_fast_image_resize(filter: FilterType, input: &FrameBuf, size: Size) -> Result<Resize<'_>> {
    let (width, height) = (input.size().width(), input.size().height());
    let source = fir::images::ImageRef::new(width, height, input.bytes(), fir::PixelType::U8x4)?;
    let mut output = fir::images::Image::new(size.width(), size.height(), fir::PixelType::U8x4);
    let options =
        fir::ResizeOptions::new().resize_alg(fir::ResizeAlg::Convolution(filter)).use_alpha(false);
    let mut resizer = fir::Resizer::new();
    Ok(Box::new(move || Ok(resizer.resize(&source, &mut output, &options)?)))
}

fn with_pic_scale(filter: ResamplingFunction, input: &FrameBuf, size: Size) -> Result<Resize<'_>> {
    let [from, to] = [input.size(), size]
        .map(|size| ImageSize::new(size.width() as usize, size.height() as usize));
    let source = ImageStore::<u8, 4>::from_slice(input.bytes(), from.width, from.height)?;
    let mut output = ImageStoreMut::<u8, 4>::alloc(to.width, to.height);
    let plan = Scaler::new(filter)
        .set_threading_policy(ThreadingPolicy::Single)
        .plan_rgba_resampling(from, to, false)?;
    let mut scratch = plan.alloc_scratch();
    Ok(Box::new(move || Ok(plan.resample_with_scratch(&source, &mut output, &mut scratch)?)))
}
