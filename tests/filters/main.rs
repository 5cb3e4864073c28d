//! What each filter promises, checked without its own reference.

mod checkerboard;
mod cut_hq;
mod dither;
mod downsample;
mod n64;
mod original;
mod resample;
mod screen;
mod sharp;
mod steady;
mod undouble;
mod unflicker;
mod unmesh;

use std::ops::Range;

use retrocut::{Chain, FrameBuf, Renderer};
use retrocut_testkit::{paths, pictures, suite::Suite};

fn main() {
    let mut suite = Suite::default();
    for add_to in [
        checkerboard::add_to,
        cut_hq::add_to,
        dither::add_to,
        downsample::add_to,
        n64::add_to,
        original::add_to,
        resample::add_to,
        screen::add_to,
        sharp::add_to,
        steady::add_to,
        undouble::add_to,
        unflicker::add_to,
        unmesh::add_to,
    ] {
        add_to(&mut suite);
    }
    suite.run()
}

/// `text` is a chain and then its settings, as `key=value` words.
fn renderer(text: &str) -> Renderer {
    let mut words = text.split_whitespace();
    let mut chain: Chain = words.next().unwrap().parse().unwrap();
    words
        .map(|pair| pair.split_once('=').unwrap())
        .for_each(|(key, value)| chain.set(key, value).unwrap());
    Renderer::new(&chain).unwrap()
}

fn apply(text: &str, picture: &FrameBuf) -> FrameBuf {
    renderer(text).apply(picture.as_frame()).unwrap()
}

/// The light of each pixel's green, from 0 to 1, by rows.
fn light(picture: &FrameBuf) -> Vec<Vec<f64>> {
    let (frame, size) = (picture.as_frame(), picture.size());
    let pixel = |x, y| (f64::from(frame.rgb(x, y)[1]) / 255.0).powf(2.2);
    (0..size.height()).map(|y| (0..size.width()).map(|x| pixel(x, y)).collect()).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The range of some values, as a part of their mean.
fn variation(values: &[f64]) -> f64 {
    let [least, most] =
        [f64::min, f64::max].map(|pick| values.iter().copied().fold(values[0], pick));
    (most - least) / mean(values)
}

/// The part of the pixels that are more than `levels` apart in any channel.
fn part_apart(a: &FrameBuf, b: &FrameBuf, levels: u8) -> f64 {
    let [a, b] = [a, b].map(|picture| picture.as_frame().to_rgb8());
    let pairs = a.chunks(3).zip(b.chunks(3));
    let apart = pairs.filter(|(a, b)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > levels));
    apart.count() as f64 / (a.len() / 3) as f64
}

/// Some columns and rows of a picture.
fn crop(picture: &FrameBuf, columns: Range<u32>, rows: Range<u32>) -> FrameBuf {
    let size = pictures::size(columns.end - columns.start, rows.end - rows.start);
    FrameBuf::from_fn(size, picture.format(), |x, y| {
        picture.as_frame().rgb(columns.start + x, rows.start + y)
    })
}

/// Adds a test for each of other people's screenshots that is named.
fn add_for_screenshots(suite: &mut Suite, name: &str, screenshots: &[&str], test: fn(FrameBuf)) {
    for screenshot in screenshots {
        let needs = [paths::shared(&format!("frames/{screenshot}.png"))];
        let path = needs[0].clone();
        suite.add(&format!("{name}_on_{screenshot}"), &needs, move || test(pictures::load(&path)));
    }
}
