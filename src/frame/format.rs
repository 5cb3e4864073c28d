//! The three pixel formats of libretro, and conversion to and from 8-bit RGB.

use std::fmt;

/// How a pixel is stored. Each is one native-endian integer with red in the highest bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PixelFormat {
    /// 32 bits. The top byte is ignored on input and zero on output.
    Xrgb8888,
    /// 16 bits, with 6 of green.
    Rgb565,
    /// 16 bits, which libretro calls 0RGB1555. The top bit is ignored on input and zero on output.
    Xrgb1555,
}

impl PixelFormat {
    /// Every format.
    pub const ALL: [Self; 3] = [Self::Xrgb8888, Self::Rgb565, Self::Xrgb1555];

    /// The number of bytes in one pixel.
    pub const fn bytes(self) -> usize {
        match self {
            Self::Xrgb8888 => 4,
            Self::Rgb565 | Self::Xrgb1555 => 2,
        }
    }

    /// The number of bits of red, green and blue.
    pub(crate) const fn depths(self) -> [u32; 3] {
        match self {
            Self::Xrgb8888 => [8, 8, 8],
            Self::Rgb565 => [5, 6, 5],
            Self::Xrgb1555 => [5, 5, 5],
        }
    }

    /// The position of the lowest bit of red, green and blue.
    pub(crate) const fn shifts(self) -> [u32; 3] {
        let [_, green, blue] = self.depths();
        [green + blue, blue, 0]
    }

    /// The pixel with only the top bit of each channel set.
    pub(crate) const fn mid_grey(self) -> u32 {
        let ([red, green, blue], [red_shift, green_shift, _]) = (self.depths(), self.shifts());
        (1 << (red_shift + red - 1)) | (1 << (green_shift + green - 1)) | (1 << (blue - 1))
    }

    /// Widens a pixel to 8-bit RGB by bit replication.
    #[inline]
    pub fn unpack(self, pixel: u32) -> [u8; 3] {
        std::array::from_fn(|channel| {
            let depth = self.depths()[channel];
            let code = (pixel >> self.shifts()[channel]) & ((1 << depth) - 1);
            ((code << (8 - depth)) | (code >> (2 * depth - 8))) as u8
        })
    }

    /// Narrows 8-bit RGB to the nearest code, which undoes [`unpack`](Self::unpack) exactly.
    #[inline]
    pub fn pack(self, rgb: [u8; 3]) -> u32 {
        (0..3).fold(0, |pixel, channel| {
            let max_code = (1 << self.depths()[channel]) - 1;
            pixel | ((u32::from(rgb[channel]) * max_code + 127) / 255) << self.shifts()[channel]
        })
    }

    /// Reads the pixel that `bytes` starts with.
    #[inline]
    pub(crate) fn read(self, bytes: &[u8]) -> u32 {
        match self.bytes() {
            4 => bytemuck::pod_read_unaligned(&bytes[..4]),
            _ => bytemuck::pod_read_unaligned::<u16>(&bytes[..2]).into(),
        }
    }

    /// Writes a pixel to the start of `bytes`.
    #[inline]
    pub(crate) fn write(self, pixel: u32, bytes: &mut [u8]) {
        match self.bytes() {
            4 => bytes[..4].copy_from_slice(&pixel.to_ne_bytes()),
            _ => bytes[..2].copy_from_slice(&(pixel as u16).to_ne_bytes()),
        }
    }
}

impl fmt::Display for PixelFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Xrgb8888 => "XRGB8888",
            Self::Rgb565 => "RGB565",
            Self::Xrgb1555 => "0RGB1555",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::PixelFormat::*;

    #[test]
    fn narrowing_undoes_widening() {
        assert!((0..1 << 16).all(|pixel| Rgb565.pack(Rgb565.unpack(pixel)) == pixel));
        assert!((0..1 << 15).all(|pixel| Xrgb1555.pack(Xrgb1555.unpack(pixel)) == pixel));
    }

    #[test]
    fn channels_sit_where_libretro_puts_them() {
        assert_eq!(Xrgb8888.unpack(0xAA12_3456), [0x12, 0x34, 0x56]);
        assert_eq!(Rgb565.unpack(0xF800), [255, 0, 0]);
        assert_eq!(Rgb565.unpack(0x0410), [0, 130, 132]);
        assert_eq!(Xrgb1555.unpack(0x83E0), [0, 255, 0]);
    }
}
