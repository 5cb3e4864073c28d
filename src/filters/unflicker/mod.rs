//! Blends what a game shows on every other frame, as a slow LCD did.
//!
//! A pixel's colours in the latest frames must follow one of the patterns of flicker. A scrolling
//! texture also makes single pixels alternate, so the pixels around it must follow the same pattern.
//! The rule depends only on those few frames. It holds for frames that run backwards, and recovers
//! from any jump as soon as the flicker is seen again.

mod kernel;

use crate::Frame;
use crate::declaration::{Context, Filter, Needs, Part, Shader, ShaderPass, SizeRule};

/// How many earlier frames the patterns span.
const HISTORY: u32 = 5;

/// Flicker between two colours, from the present frame back. The first pattern is steady flicker.
/// The others have a repeated frame, which a pause, a skipped frame or a slow game leaves.
const TWO_COLOURS: [&[u8]; 5] = [b"ABAB", b"AABAB", b"ABBAB", b"ABAAB", b"AAABAB"];

/// Colours that are no more levels apart than this are not blended. A scrolling dither has many.
const MAX_UNNOTICED: u8 = 12;

pub(crate) static FILTER: Filter = Filter {
    name: "unflicker",
    summary: "Blends sprites that flicker to look transparent, and leaves motion sharp",
    credit: None,
    parameters: &[],
    profiles: &[],
    part: Part::Prepare,
    in_menus: true,
    output_size: SizeRule::Same,
    needs: |_| Needs { history: HISTORY, ..Needs::NOTHING },
    reference,
    kernel: kernel::new,
    shader: Shader {
        passes_with_history: &[ShaderPass::after_history("unflicker", HISTORY)],
        ..Shader::new(&[])
    },
};

fn reference(context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    let earlier = context.earlier.iter().map(|frame| frame.as_frame());
    let frames: Vec<Frame<'_>> = std::iter::once(context.input).chain(earlier).collect();
    let [columns, rows] = context.axes();
    // The colours of a pixel nearby, newest first.
    let colours = |dx: i32, dy: i32| -> Vec<_> {
        let (x, y) = (columns.clamp(x as i32 + dx), rows.clamp(y as i32 + dy));
        frames.iter().map(|frame| frame.rgb(x, y)).collect()
    };
    let own = colours(0, 0);
    let present = own[0];
    let other = own.iter().take(4).find(|colour| **colour != present).unwrap_or(&present);

    let is_noticed = (0..3).any(|c| present[c].abs_diff(other[c]) > MAX_UNNOTICED);
    let over_still =
        |pattern: &&[u8]| (0..9).all(|i| fits(pattern, &colours(i % 3 - 1, i / 3 - 1)));
    // Any 2×2 block that has the pixel will do, so that a sprite's outline counts.
    let over_motion = |age: usize| {
        let in_block =
            |(dx, dy)| (0..4).all(|i| flickers_over_motion(age, &colours(i % 2 * dx, i / 2 * dy)));
        [(-1, -1), (1, -1), (-1, 1), (1, 1)].into_iter().any(in_block)
    };
    let flickers = is_noticed && (TWO_COLOURS.iter().any(over_still) || (0..2).any(over_motion));
    let partner = if flickers { *other } else { present };
    [0, 1, 2].map(|c| (f64::from(present[c]) + f64::from(partner[c])) / 510.0)
}

/// Whether all the frames with the same letter have the same colour. A still pixel fits any pattern.
fn fits(pattern: &[u8], colours: &[[u8; 3]]) -> bool {
    let first = |letter| pattern.iter().position(|other| other == letter).expect("its own letter");
    colours.len() >= pattern.len()
        && pattern.iter().zip(colours).all(|(letter, colour)| *colour == colours[first(letter)])
}

/// Whether the pixel changes in every frame, and returns to the colour that it has at `age` in every
/// second frame. That is a flickering sprite in front of a background that moves.
fn flickers_over_motion(age: usize, colours: &[[u8; 3]]) -> bool {
    colours.len() > HISTORY as usize
        && colours.windows(2).all(|pair| pair[0] != pair[1])
        && colours[age..].iter().step_by(2).all(|colour| *colour == colours[age])
}
