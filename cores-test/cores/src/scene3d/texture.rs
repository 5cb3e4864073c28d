//! Mip-mapped textures, each in a lit and a shaded version, read with the N64's three-point filter.

use std::array::from_fn;

use crate::image::{CLEAR, Image};

/// Texture coordinates count in 32nds of a texel.
pub(super) const FRACTION_BITS: u32 = 5;
const WHOLE: u32 = 1 << FRACTION_BITS;
/// What shade leaves of blue, green and red.
pub(super) const SHADE: [f32; 3] = [0.76, 0.6, 0.54];

/// Blue, green, red and alpha in 16 bits each, so that one multiplication weights them all.
type Texel = u64;

#[derive(Clone, Copy, Default)]
struct Level {
    start: usize,
    width: u32,
    height: u32,
}

pub(super) struct Texture {
    /// Every lit level, then every shaded one.
    texels: Vec<Texel>,
    /// The last one repeats to fill the array.
    levels: [Level; Self::LEVELS],
    /// Whether any of it is see-through.
    pub has_holes: bool,
}

impl Texture {
    pub const LEVELS: usize = 10;
    pub const MAX_SIDE: u32 = 1 << (Self::LEVELS - 1);

    /// Takes blue, green, red and alpha. Each side is a power of two up to [`Self::MAX_SIDE`].
    pub fn new(width: u32, height: u32, mut texels: Vec<[u8; 4]>) -> Self {
        let has_holes = texels.iter().any(|texel| texel[3] < 128);
        let mut levels = [Level { start: 0, width, height }; Self::LEVELS];
        for index in 1..Self::LEVELS {
            levels[index] = append_half(&mut texels, levels[index - 1]);
        }
        let shaded = texels.iter().map(|texel| {
            from_fn(|part| (f32::from(texel[part]) * SHADE.get(part).unwrap_or(&1.0)) as u8)
        });
        let spread = |[b, g, r, a]: [u8; 4]| {
            u64::from(b) | u64::from(g) << 16 | u64::from(r) << 32 | u64::from(a) << 48
        };
        let texels = texels.iter().copied().chain(shaded).map(spread).collect();
        Self { texels, levels, has_holes }
    }

    /// The width and height of the largest level.
    pub fn size(&self) -> [u32; 2] {
        [self.levels[0].width, self.levels[0].height]
    }

    /// Blue, green, red and alpha, times 32. `at` counts from the corner of the largest level.
    #[inline(always)]
    pub fn sample(&self, at: [u32; 2], level: usize, shaded: bool) -> [u16; 4] {
        let Level { start, width, height } = self.levels[level];
        let start = start + if shaded { self.texels.len() / 2 } else { 0 };
        let (s, t) = (at[0] >> level, at[1] >> level);
        let (s, t) = (s.wrapping_sub(WHOLE / 2), t.wrapping_sub(WHOLE / 2));
        let (x, y, u, v) = (s / WHOLE, t / WHOLE, s % WHOLE, t % WHOLE);
        let texel = |right: u32, down: u32| {
            let (x, y) = ((x + right) & (width - 1), (y + down) & (height - 1));
            self.texels[start + (y * width + x) as usize]
        };
        // The half of the cell that holds the point: two corners are common to both halves.
        let far = u32::from(u + v > WHOLE);
        let (right, below) = (u.min(WHOLE - v), v.min(WHOLE - u));
        let sum = texel(1, 0) * u64::from(right)
            + texel(0, 1) * u64::from(below)
            + texel(far, far) * u64::from(WHOLE - right - below);
        bytemuck::must_cast(sum)
    }
}

impl From<Image> for Texture {
    fn from(image: Image) -> Self {
        let texel = |&colour| if colour == CLEAR { 0x0020_1828 } else { colour | 0xFF00_0000 };
        let texels = image.pixels.iter().map(texel).map(u32::to_le_bytes).collect();
        Self::new(image.width as u32, image.height as u32, texels)
    }
}

/// Adds the level that follows `level`, by a box filter.
fn append_half(texels: &mut Vec<[u8; 4]>, level: Level) -> Level {
    let (width, height) = (level.width.div_ceil(2), level.height.div_ceil(2));
    let start = texels.len();
    for at in 0..width * height {
        let four = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, down)| {
            let x = (at % width * 2 + right) % level.width;
            let y = (at / width * 2 + down) % level.height;
            texels[level.start + (y * level.width + x) as usize]
        });
        let sum = |part: usize| four.iter().map(|texel| u32::from(texel[part])).sum::<u32>();
        texels.push(from_fn(|part| ((sum(part) + 2) / 4) as u8));
    }
    Level { start, width, height }
}
