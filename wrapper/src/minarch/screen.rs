//! The screens of minarch's devices, and which frames are safe on each.

use std::path::Path;
use std::{env, fmt, fs};

use retrocut::Size;

use crate::frontend::RawFrame;

/// The largest factor for which minarch has a scaler.
const MAX_FACTOR: u32 = 6;

#[derive(Clone, Copy)]
pub struct Screen {
    pub size: [u32; 2],
    /// How many screens wide and high the buffer is that minarch enlarges a frame into. `None` if
    /// it scales straight to the screen.
    buffer: Option<u32>,
    /// What the sides of a fitted frame are multiples of.
    alignment: [u32; 2],
    /// Whether a frame must leave the screen's last row free; see [`trimmed`](Self::trimmed).
    needs_free_row: bool,
}

impl Screen {
    /// The screen of the device that the launcher names, with another size if one is given.
    pub(super) fn of_device(given_size: Option<Size>) -> Self {
        let on_gpu = |size| Self { size, buffer: None, alignment: [1, 1], needs_free_row: false };
        // The scalers are fastest on pairs of pixels.
        let on_cpu = |size, buffer| Self { buffer, alignment: [2, 1], ..on_gpu(size) };
        let miyoo = |size, buffer| Self { needs_free_row: true, ..on_cpu(size, Some(buffer)) };
        let [platform, device] = ["PLATFORM", "DEVICE"].map(|it| env::var(it).unwrap_or_default());
        let known = match (platform.as_str(), device.as_str()) {
            ("miyoomini", _) if is_in_560p_mode() => miyoo([752, 560], 2),
            ("miyoomini", _) => miyoo([640, 480], 3),
            ("rg35xx", _) => on_cpu([640, 480], Some(3)),
            // With any other height, this port allocates a surface for each frame.
            ("trimuismart", _) => Self { alignment: [2, 8], ..on_cpu([320, 240], Some(3)) },
            ("gkdpixel", _) => on_cpu([320, 240], None),
            ("m17", _) => on_gpu([480, 273]),
            ("rg35xxplus", "cube") | ("rgb30", _) => on_gpu([720, 720]),
            ("rg35xxplus", "wide") => on_gpu([720, 480]),
            ("rg35xxplus" | "magicmini" | "my282" | "my355" | "zero28", _) => on_gpu([640, 480]),
            ("tg5040", "brick" | "brickpro") | ("desktop", _) => on_gpu([1024, 768]),
            ("tg5040" | "tg5050", _) => on_gpu([1280, 720]),
            // The most common screen, with the smallest buffer.
            _ => on_cpu([640, 480], Some(2)),
        };
        match given_size.map(|size| [size.width(), size.height()]) {
            Some(size) if size != known.size => {
                Self { size, buffer: known.buffer.and(Some(2)), ..known }
            }
            _ => known,
        }
    }

    /// The largest picture of this aspect ratio within `bounds`. It is rounded down as minarch
    /// rounds its viewport, and then aligned.
    pub fn fitted(&self, bounds: [u32; 2], aspect_ratio: f64) -> [u32; 2] {
        let sides = viewport(bounds, aspect_ratio);
        [0, 1].map(|axis| sides[axis].next_multiple_of(self.alignment[axis]).min(bounds[axis]))
    }

    /// `wanted` if minarch can show it whole in each of its scaling modes, and otherwise a size at
    /// which the game fits the screen.
    pub fn limited(&self, wanted: [u32; 2], aspect_ratio: f64) -> [u32; 2] {
        let mut sizes = [wanted, self.fitted(self.size, aspect_ratio)].into_iter();
        sizes.find(|size| self.takes(*size, aspect_ratio)).unwrap_or(self.size)
    }

    /// The Native mode crops a frame that is larger than the screen, or writes past the screen. The
    /// Aspect mode enlarges a frame by a whole factor until it covers the screen, and adds black bars
    /// in the same buffer. The Fullscreen mode does the same without bars, so it needs less.
    fn takes(&self, [width, height]: [u32; 2], aspect_ratio: f64) -> bool {
        let [screen_width, screen_height] = self.size;
        if width > screen_width || height > screen_height {
            return false;
        }
        let Some(buffer) = self.buffer else { return true };
        let height = self.trimmed_height(height);
        // minarch settles for less than the screen's height unless the two differ by eights.
        let shortfall = u32::from(!(screen_height - height).is_multiple_of(8));
        let factor = screen_width.div_ceil(width).max(screen_height.div_ceil(height) - shortfall);
        let (shown, enlarged) =
            (viewport(self.size, aspect_ratio), [width, height].map(|side| side * factor));
        let [across, down] = [0, 1].map(|axis| {
            f64::from(enlarged[axis]) / (f64::from(shown[axis]) / f64::from(self.size[axis]))
        });
        // A width with bars is rounded down to eights, which can leave it less than the picture's.
        let across = if shown[0] < screen_width { (across / 8.0).floor() * 8.0 } else { across };
        let room = f64::from(screen_width * buffer) * f64::from(screen_height * buffer);
        factor <= MAX_FACTOR && across >= f64::from(enlarged[0]) && across * down.floor() <= room
    }

    /// A filtered frame without its first and last row, if it would reach a row that must stay free.
    ///
    /// At a factor of 1, minarch's Line effect writes one row below the frame. The Miyoo Mini's port
    /// draws such a frame straight on the screen, where no memory follows the last row.
    pub fn trimmed(&self, frame: RawFrame) -> RawFrame {
        let height = self.trimmed_height(frame.height);
        let skipped = (frame.height - height) as usize / 2 * frame.pitch;
        RawFrame { data: frame.data.wrapping_byte_add(skipped), height, ..frame }
    }

    fn trimmed_height(&self, height: u32) -> u32 {
        let reaches_the_end = self.needs_free_row && height > 2 && height + 2 > self.size[1];
        if reaches_the_end { height - 2 } else { height }
    }
}

impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.size[0], self.size[1])
    }
}

fn viewport([width, height]: [u32; 2], aspect_ratio: f64) -> [u32; 2] {
    match (f64::from(height) * aspect_ratio) as u32 {
        across if across <= width => [across.max(1), height],
        _ => [width, ((f64::from(width) / aspect_ratio) as u32).max(1)],
    }
}

/// Whether a Miyoo Mini has the larger screen, and its player has switched that on.
fn is_in_560p_mode() -> bool {
    let is_on = |folder| Path::new(&folder).join("enable-560p").exists();
    env::var_os("USERDATA_PATH").is_some_and(is_on)
        && fs::read_to_string("/sys/class/graphics/fb0/modes")
            .is_ok_and(|it| it.contains("752x560p"))
}
