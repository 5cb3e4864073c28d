//! Laying out the picture, the divider and the status bar in the window.

use retrocut::Size;
use retrocut::vulkan::ash::vk;

use super::status;

/// The picture as large as it fits, and the status bar below it.
pub struct Layout {
    pub picture: vk::Rect2D,
    pub bar: vk::Rect2D,
    /// Screen pixels for each pixel of the status bar. It is also the width of the divider.
    pub ui_scale: u32,
}

impl Layout {
    pub fn new(window: Size, aspect_ratio: f64, scale_factor: f64) -> Self {
        let (ui_scale, bar) = (ui_scale(scale_factor), bar_height(scale_factor));
        let room = (window.width(), window.height().saturating_sub(bar).max(1));
        let width = ((f64::from(room.1) * aspect_ratio).round() as u32).clamp(1, room.0);
        let height = ((f64::from(room.0) / aspect_ratio).round() as u32).clamp(1, room.1);
        Self {
            picture: rectangle((room.0 - width) / 2, (room.1 - height) / 2, width, height),
            bar: rectangle(0, room.1, room.0.next_multiple_of(ui_scale), bar),
            ui_scale,
        }
    }

    /// The fraction of the picture to the left of a pointer.
    pub fn split_at(&self, x: f64) -> f64 {
        let vk::Rect2D { offset, extent } = self.picture;
        ((x - f64::from(offset.x)) / f64::from(extent.width)).clamp(0.0, 1.0)
    }

    /// The parts of the picture before and after the split, and the divider over them.
    pub fn sides(&self, split: f64) -> [vk::Rect2D; 3] {
        let vk::Rect2D { offset, extent } = self.picture;
        let left = (split * f64::from(extent.width)).round() as u32;
        let columns = |from: u32, width| {
            rectangle(offset.x as u32 + from, offset.y as u32, width, extent.height)
        };
        [
            columns(0, left),
            columns(left, extent.width - left),
            columns(left.saturating_sub(self.ui_scale / 2), self.ui_scale),
        ]
    }
}

pub fn bar_height(scale_factor: f64) -> u32 {
    status::HEIGHT * ui_scale(scale_factor)
}

fn ui_scale(scale_factor: f64) -> u32 {
    ((2.0 * scale_factor).round() as u32).clamp(1, 16)
}

fn rectangle(x: u32, y: u32, width: u32, height: u32) -> vk::Rect2D {
    let offset = vk::Offset2D { x: x as i32, y: y as i32 };
    vk::Rect2D { offset, extent: vk::Extent2D { width, height } }
}
