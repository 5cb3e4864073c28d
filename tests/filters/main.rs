//! What each filter promises, checked without its own reference.

mod checkerboard;
mod cut_max;
mod dither;
mod downsample;
mod n64;
mod original;
mod resample;
mod screen;
mod sharp;
mod smooth_edges;
mod steady;
mod undouble;
mod unflicker;
mod unmesh;

use retrocut::{Chain, FrameBuf, Renderer};
use retrocut_testkit::{paths, pictures, suite::Suite};

fn main() {
    let mut suite = Suite::default();
    for add_to in [
        checkerboard::add_to,
        smooth_edges::add_to,
        cut_max::add_to,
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

/// Adds a test for each of other people's screenshots that is named.
fn add_for_screenshots(suite: &mut Suite, name: &str, screenshots: &[&str], test: fn(FrameBuf)) {
    for screenshot in screenshots {
        let needs = [paths::shared(&format!("frames/{screenshot}.png"))];
        let path = needs[0].clone();
        suite.add(&format!("{name}_on_{screenshot}"), &needs, move || test(pictures::load(&path)));
    }
}
