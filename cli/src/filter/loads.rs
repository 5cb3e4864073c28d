//! The sequences of frames that filters are timed on.
//!
//! Some filters reuse their work on the last frame, so their cost depends on how the frames change.

use std::fmt;
use std::rc::Rc;

use clap::ValueEnum;
use retrocut::{Frame, FrameBuf, FrameMut};

/// How each frame differs from the last.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Load {
    /// Frames that share nothing, which is the worst case
    Unrelated,
    /// Two layers that scroll at different speeds, a moving sprite and a still status bar
    Scrolling,
    /// One frame, again and again
    Still,
    /// The frames that --core draws
    Game,
}

impl fmt::Display for Load {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().expect("no load is hidden").get_name())
    }
}

/// An endless sequence of frames.
pub struct Sequence {
    load: Load,
    /// A game's frames. The other loads are made from the last one.
    pictures: Rc<[FrameBuf]>,
    /// The latest frame of a made-up load.
    canvas: FrameBuf,
}

impl Sequence {
    /// `pictures` must not be empty.
    pub fn new(load: Load, pictures: Rc<[FrameBuf]>) -> Self {
        Self { load, canvas: pictures.last().expect("a picture").clone(), pictures }
    }

    /// How many consecutive frames make a fair sample. A game's frames differ in cost, so each must
    /// be timed as often as the others.
    pub fn period(&self) -> usize {
        if self.load == Load::Game { self.pictures.len() } else { 1 }
    }

    pub fn frame(&mut self, number: usize) -> Frame<'_> {
        let picture = self.pictures[self.pictures.len() - 1].as_frame();
        match self.load {
            Load::Game => return self.pictures[number % self.pictures.len()].as_frame(),
            Load::Still => return picture,
            Load::Unrelated => draw_unrelated(picture, number, self.canvas.as_frame_mut()),
            Load::Scrolling => draw_scrolling(picture, number, self.canvas.as_frame_mut()),
        }
        self.canvas.as_frame()
    }
}

/// Draws the picture in its four mirror images in turn, so that every frame is equally busy. A
/// slight tint tells the frames apart where the picture is flat or symmetric.
fn draw_unrelated(picture: Frame<'_>, number: usize, mut canvas: FrameMut<'_>) {
    let (height, bytes) = (picture.size().height(), picture.format().bytes());
    // Inverting this bit keeps equal colours equal, and every pixel format has it.
    let tint = [0, 1, 2].map(|channel| if number >> channel & 1 == 1 { 8 } else { 0 });
    let tint = picture.format().pack(tint).to_ne_bytes();
    for y in 0..height {
        let source = picture.row(if number & 2 == 0 { y } else { height - 1 - y });
        let mut pixels = source.chunks_exact(bytes);
        for out in canvas.row_mut(y).chunks_exact_mut(bytes) {
            let pixel = if number & 1 == 0 { pixels.next() } else { pixels.next_back() };
            for ((out, byte), tint) in out.iter_mut().zip(pixel.expect("equal widths")).zip(tint) {
                *out = byte ^ tint;
            }
        }
    }
}

/// How many pixels the far and the near layer move to the left in a frame.
const SPEEDS: [usize; 2] = [1, 3];

/// Draws a side-scrolling game, of which every part is cut from the picture.
///
/// The top eighth is the status bar. Below it the far layer is the picture itself. The near layer
/// is the picture upside down, and covers the far one with three hills. A round sprite, a seventh
/// as tall as the frame, crosses both diagonally.
fn draw_scrolling(picture: Frame<'_>, number: usize, mut canvas: FrameMut<'_>) {
    let size = picture.size();
    let (width, height) = (size.width() as usize, size.height() as usize);
    let (bytes, bar, sprite) = (picture.format().bytes(), height / 8, height.min(width) / 7);
    let [far, near] = SPEEDS.map(|speed| speed * number);
    let left = zigzag(2 * number, width - sprite);
    let top = bar + zigzag(number, height - bar - sprite);
    for y in 0..height {
        let [upright, inverted] = [y, height - 1 - y].map(|y| picture.row(y as u32));
        for (x, out) in canvas.row_mut(y as u32).chunks_exact_mut(bytes).enumerate() {
            let [dx, dy] =
                [(x, left), (y, top)].map(|(at, edge)| (2 * at + 1).abs_diff(2 * edge + sprite));
            let on_near = (x + near) % width;
            let skyline = height / 2 + zigzag(6 * on_near, width) * height / (4 * width);
            let (row, column) = if y < bar {
                (upright, x)
            } else if dx * dx + dy * dy < sprite * sprite {
                (
                    picture.row(((height - sprite) / 2 + y - top) as u32),
                    (width - sprite) / 2 + x - left,
                )
            } else if y >= skyline {
                (inverted, on_near)
            } else {
                (upright, (x + far) % width)
            };
            out.copy_from_slice(&row[column * bytes..][..bytes]);
        }
    }
}

/// Rises with `time` from 0 to `peak`, falls back to 0, and repeats.
fn zigzag(time: usize, peak: usize) -> usize {
    peak - (time % (2 * peak).max(1)).abs_diff(peak).min(peak)
}

#[cfg(test)]
mod tests {
    use retrocut::{PixelFormat, Size};

    use super::*;

    fn two_frames(load: Load, picture: FrameBuf, number: usize) -> [FrameBuf; 2] {
        let mut sequence = Sequence::new(load, Rc::new([picture]));
        [number, number + 1].map(|number| sequence.frame(number).into())
    }

    #[test]
    fn unrelated_frames_share_no_colour_even_if_the_picture_is_flat() {
        for (format, number) in
            PixelFormat::ALL.into_iter().flat_map(|f| (0..8).map(move |n| (f, n)))
        {
            let picture = FrameBuf::new(Size::new(3, 2).unwrap(), format);
            let [first, second] = two_frames(Load::Unrelated, picture, number);
            assert_ne!(first.as_frame().rgb(0, 0), second.as_frame().rgb(0, 0));
        }
    }

    #[test]
    fn scrolling_frames_have_a_still_bar_two_layers_and_a_sprite() {
        let size = Size::new(256, 224).unwrap();
        let picture = FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |x, y| [x as u8, y as u8, 0]);
        let [first, second] = two_frames(Load::Scrolling, picture, 40);
        let share = |[dx, dy]: [i32; 2]| {
            let has_moved = |&(x, y): &(i32, i32)| {
                let [old_x, old_y] = [(x - dx).rem_euclid(256), (y - dy).rem_euclid(224)];
                first.as_frame().rgb(old_x as u32, old_y as u32)
                    == second.as_frame().rgb(x as u32, y as u32)
            };
            let pixels = (0..224).flat_map(|y| (0..256).map(move |x| (x, y)));
            100 * pixels.filter(has_moved).count() / size.pixels()
        };
        assert_eq!([[0, 0], [-1, 0], [-3, 0], [2, 1]].map(share), [12, 47, 37, 1]);
    }

    #[test]
    fn a_picture_of_any_size_can_scroll() {
        for (width, height) in [(1, 1), (1, 40), (40, 1), (7, 7), (8, 9), (15, 64)] {
            let size = Size::new(width, height).unwrap();
            let grey = FrameBuf::from_fn(size, PixelFormat::Rgb565, |_, _| [128; 3]);
            for number in 0..200 {
                assert_eq!(two_frames(Load::Scrolling, grey.clone(), number)[0], grey);
            }
        }
    }
}
