//! Finding what changed from one frame of an animation to the next, so that only that is stored.

use std::ops::Range;

use anyhow::Result;
use retrocut::Size;

use crate::picture::{Raster, Rgba};

/// Frames of more pixels than this are stored whole, as a copy of one would double the memory that
/// the command needs. A 4K frame is just within it.
const MAX_PIXELS: usize = 1 << 23;

/// A rectangle of a frame.
pub struct Area {
    pub columns: Range<usize>,
    pub rows: Range<u32>,
}

impl Area {
    pub fn whole(size: Size) -> Self {
        Self { columns: 0..size.width() as usize, rows: 0..size.height() }
    }
}

pub struct Changes {
    size: Size,
    is_enabled: bool,
    /// The latest frame. It is empty before the first.
    latest: Vec<Rgba>,
    /// Whether each of its pixels equals that of the frame before. It is empty before the second.
    is_same: Vec<bool>,
}

impl Changes {
    /// Unless it `is_wanted`, it keeps no frame and reports every pixel as changed.
    pub fn new(size: Size, is_wanted: bool) -> Self {
        let is_enabled = is_wanted && size.pixels() <= MAX_PIXELS;
        Self { size, is_enabled, latest: Vec::new(), is_same: Vec::new() }
    }

    /// Has the next frame count as changed everywhere.
    pub fn forget(&mut self) {
        self.latest.clear();
        self.is_same.clear();
    }

    /// Takes the next frame, and returns the bounding box of its changes.
    pub fn update(&mut self, raster: &mut Raster<'_>) -> Result<Area> {
        if !self.is_enabled {
            return Ok(Area::whole(self.size));
        }
        if self.latest.is_empty() {
            self.latest.reserve_exact(self.size.pixels());
            for y in 0..self.size.height() {
                self.latest.extend_from_slice(raster.row(y)?);
            }
            return Ok(Area::whole(self.size));
        }
        self.is_same.clear();
        self.is_same.resize(self.size.pixels(), true);
        let (width, mut area) = (self.size.width() as usize, None);
        let rows = self.latest.chunks_exact_mut(width).zip(self.is_same.chunks_exact_mut(width));
        for (y, (old, is_same)) in (0..).zip(rows) {
            let new = raster.row(y)?;
            if old == new {
                continue;
            }
            for (is_same, (old, new)) in is_same.iter_mut().zip(old.iter().zip(new)) {
                *is_same = old == new;
            }
            old.copy_from_slice(new);
            let start = is_same.iter().take_while(|is_same| **is_same).count();
            let end = width - is_same.iter().rev().take_while(|is_same| **is_same).count();
            let Area { columns, rows } =
                area.get_or_insert(Area { columns: start..end, rows: y..y });
            (*columns, rows.end) = (columns.start.min(start)..columns.end.max(end), y + 1);
        }
        // The formats have no empty frames, so an unchanged one repeats a single pixel.
        Ok(area.unwrap_or(Area { columns: 0..1, rows: 0..1 }))
    }

    /// Whether the latest frame was compared with one before it.
    pub fn is_known(&self) -> bool {
        !self.is_same.is_empty()
    }

    /// Whether a pixel of the latest frame is known to equal that of the frame before.
    pub fn is_same(&self, x: usize, y: u32) -> bool {
        self.is_same.get(y as usize * self.size.width() as usize + x) == Some(&true)
    }
}
