//! Frames as cores send them: with repeated pixels, mixed resolutions, meshes and flicker.

use std::ops::Range;

use fastrand::Rng;
use retrocut::{FrameBuf, PixelFormat::Xrgb8888, Size};

use crate::paths;
use crate::pictures::{self, size};

/// A picture of `testkit/cases/`, each of which shows a fault that players have met.
pub fn case(name: &str) -> FrameBuf {
    pictures::load(&paths::checkout(&format!("testkit/cases/{name}.png")))
}

fn colour(rng: &mut Rng) -> [u8; 3] {
    std::array::from_fn(|_| rng.u8(..))
}

/// Seeded discs with outlines, on a flat sky.
pub fn discs(seed: u64, size: Size) -> FrameBuf {
    let mut rng = Rng::with_seed(seed);
    let sky = colour(&mut rng);
    let mut disc = |_| {
        let centre = [rng.u32(..size.width()), rng.u32(..size.height())];
        (centre, rng.u32(5..24), colour(&mut rng))
    };
    let discs: Vec<_> = (0..size.pixels() / 1500 + 1).map(&mut disc).collect();
    FrameBuf::from_fn(size, Xrgb8888, |x, y| {
        let inside = discs.iter().find_map(|&([cx, cy], radius, fill)| {
            let distance = (x.abs_diff(cx).pow(2) + y.abs_diff(cy).pow(2)).isqrt();
            (distance <= radius).then_some(if distance == radius { [0; 3] } else { fill })
        });
        inside.unwrap_or(sky)
    })
}

/// `picture` with each pixel repeated over this many columns and rows.
pub fn repeated(picture: &FrameBuf, [across, down]: [u32; 2]) -> FrameBuf {
    let (frame, sides) = (picture.as_frame(), picture.size());
    let enlarged = size(sides.width() * across, sides.height() * down);
    FrameBuf::from_fn(enlarged, picture.format(), |x, y| frame.rgb(x / across, y / down))
}

/// `picture` with the pixels replaced for which `paint` gives a colour.
pub fn painted(picture: &FrameBuf, mut paint: impl FnMut(u32, u32) -> Option<[u8; 3]>) -> FrameBuf {
    let frame = picture.as_frame();
    FrameBuf::from_fn(picture.size(), picture.format(), |x, y| {
        paint(x, y).unwrap_or(frame.rgb(x, y))
    })
}

/// `picture` with a box of one-pixel lettering in these rows.
pub fn with_text_box(picture: &FrameBuf, rows: Range<u32>) -> FrameBuf {
    let text = case("thin-text");
    let (columns, letters) = (21..picture.size().width() - 21, text.size());
    painted(picture, |x, y| {
        let letter =
            || text.as_frame().rgb(x % letters.width(), (y - rows.start) % letters.height());
        (columns.contains(&x) && rows.contains(&y)).then(letter)
    })
}

/// `picture` moved left and up, with what leaves on one side coming back on the other.
pub fn scrolled(picture: &FrameBuf, [dx, dy]: [u32; 2]) -> FrameBuf {
    let (frame, sides) = (picture.as_frame(), picture.size());
    painted(picture, |x, y| Some(frame.rgb((x + dx) % sides.width(), (y + dy) % sides.height())))
}

/// Seeded stripes and checkerboards of any size and contrast, some of them damaged, over discs.
pub fn meshes(seed: u64, size: Size) -> FrameBuf {
    let (mut rng, mut picture) = (Rng::with_seed(seed), discs(seed, size));
    for _ in 0..size.pixels() / 500 + 1 {
        let [columns, rows] = [size.width(), size.height()].map(|side| {
            let middle = rng.u32(..side);
            middle.saturating_sub(rng.u32(2..16))..middle + rng.u32(2..16)
        });
        let (slant, layer, is_faint, damage) =
            (rng.u32(..2), colour(&mut rng), rng.u8(..3) == 0, rng.u8(..8));
        let under = picture.clone();
        picture = painted(&under, |x, y| {
            let is_inside = columns.contains(&x) && rows.contains(&y);
            let is_layer = is_inside && (x + slant * y) % 2 == 0 && rng.u8(..) >= damage;
            is_layer.then(|| {
                if is_faint { under.as_frame().rgb(x, y).map(|level| level ^ 32) } else { layer }
            })
        });
    }
    picture
}

/// Seeded frames of a game with a flickering sprite. The background scrolls in the second half, and
/// the host repeats and skips some frames.
pub fn flicker(seed: u64, size: Size, count: u32) -> Vec<FrameBuf> {
    let (mut rng, mut time) = (Rng::with_seed(seed), 0_u32);
    let (background, sprite) = (pictures::random(4 * seed + 2, size, Xrgb8888), discs(seed, size));
    let frame = |index: u32| {
        time += [0, 1, 1, 1, 1, 1, 1, 1, 1, 2][rng.usize(..10)];
        let behind = scrolled(&background, [if index > count / 2 { time } else { 0 }, 0]);
        let is_shown = |x: u32, y: u32| (x / 7 + y / 5 + 2 * (time % 2)).is_multiple_of(4);
        painted(&behind, |x, y| is_shown(x, y).then(|| sprite.as_frame().rgb(x, y)))
    };
    (0..count).map(frame).collect()
}

/// The colour halfway between two.
pub fn mix(a: [u8; 3], b: [u8; 3]) -> [u8; 3] {
    [0, 1, 2].map(|c| (u16::from(a[c]) + u16::from(b[c])).div_ceil(2) as u8)
}

/// Lays stripes and checkerboards of three colours over the middle 64×64 pixels of `picture`, and
/// gives the PSNR there of each filtered result against the true half-and-half mix.
pub fn mesh_scores(picture: &FrameBuf, mut filter: impl FnMut(&FrameBuf) -> FrameBuf) -> Vec<f64> {
    let sides = [picture.size().width(), picture.size().height()];
    let [columns, rows] = sides.map(|side| side / 2 - 32..side / 2 + 32);
    let layers = [[240, 240, 255], [0; 3], [60, 120, 220]];
    let score = |(slant, layer): (u32, [u8; 3])| {
        let is_layer =
            |x, y| columns.contains(&x) && rows.contains(&y) && (x + slant * y).is_multiple_of(2);
        let blended = filter(&painted(picture, |x, y| is_layer(x, y).then_some(layer)));
        let truth = painted(picture, |x, y| Some(mix(picture.as_frame().rgb(x, y), layer)));
        let [ours, truth] =
            [blended, truth].map(|one| pictures::crop(&one, columns.clone(), rows.clone()));
        pictures::psnr(ours.as_frame(), truth.as_frame())
    };
    [0, 1].into_iter().flat_map(|slant| layers.map(|layer| (slant, layer))).map(score).collect()
}
