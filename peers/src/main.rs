//! `cargo run --release -p retrocut-peers IMAGE`: the resamplers beside fast_image_resize and
//! pic-scale, on one thread. Each gets four 8-bit channels, no alpha handling, and its plan and
//! buffers beforehand.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result};
use fast_image_resize::{self as fir, FilterType};
use pic_scale::{
    ImageSize, ImageStore, ImageStoreMut, ResamplingFunction, Scaler, ThreadingPolicy,
};
use retrocut::{FrameBuf, InstructionSet, PixelFormat, Renderer, Size};

type Resize<'a> = Box<dyn FnMut() -> Result<()> + 'a>;

fn main() -> Result<()> {
    let path = std::env::args_os().nth(1).context("usage: retrocut-peers IMAGE")?;
    let image = image::open(path)?.into_rgb8();
    let input = FrameBuf::from_rgb8(
        &image,
        Size::new(image.width(), image.height())?,
        PixelFormat::Xrgb8888,
    )?;

    println!("Median µs, with {}\n", InstructionSet::detect()?);
    println!("| filter | output | retrocut | fast_image_resize | pic-scale | times faster |");
    println!("| --- | --- | ---: | ---: | ---: | ---: |");
    for (name, fir, pic) in [
        ("bilinear", FilterType::Bilinear, ResamplingFunction::Bilinear),
        ("catmull-rom", FilterType::CatmullRom, ResamplingFunction::CatmullRom),
        ("lanczos3", FilterType::Lanczos3, ResamplingFunction::Lanczos3),
    ] {
        for size in [Size::new(4 * image.width(), 4 * image.height())?, Size::new(1440, 1080)?] {
            let resizers = [
                ours(name, &input, size)?,
                with_fir(fir, &input, size)?,
                with_pic_scale(pic, &input, size)?,
            ];
            let [ours, fir, pic] = medians(resizers)?;
            println!(
                "| {name} | {size} | {ours:.0} | {fir:.0} | {pic:.0} | {:.2} |",
                fir.min(pic) / ours
            );
        }
    }
    Ok(())
}

/// They take turns, so that a change in the machine's speed reaches all alike.
fn medians(mut resizers: [Resize<'_>; 3]) -> Result<[f64; 3]> {
    let mut samples = [const { Vec::new() }; 3];
    for _ in 0..25 {
        for (resize, samples) in resizers.iter_mut().zip(&mut samples) {
            resize()?;
            for _ in 0..8 {
                let start = Instant::now();
                black_box(&mut *resize)()?;
                samples.push(start.elapsed());
            }
        }
    }
    Ok(samples.map(|mut times| {
        times.sort();
        times[times.len() / 2].as_secs_f64() * 1e6
    }))
}

fn ours<'a>(name: &str, input: &'a FrameBuf, size: Size) -> Result<Resize<'a>> {
    let (mut renderer, mut output) =
        (Renderer::new(&name.parse()?)?, FrameBuf::new(size, input.format()));
    Ok(Box::new(move || Ok(renderer.render(input.as_frame(), output.as_frame_mut())?)))
}

fn with_fir(filter: FilterType, input: &FrameBuf, size: Size) -> Result<Resize<'_>> {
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
