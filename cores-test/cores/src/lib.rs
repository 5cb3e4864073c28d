//! The test cores: real libretro cores that need no content and always draw the same frames.
//!
//! This crate exports no `retro_*` symbol, so a program can link every core. Each is a table of
//! entry points, which [`export_core!`] turns into the symbols of a loadable library.
//!
//! Apart from what `retrocut-harness` re-exports, it is internal and can change in any release.

mod buttons;
pub mod font;
mod image;
mod libretro;
mod opengl;
mod patterns;
mod scene3d;
mod sprites;
pub mod text;
mod vulkan;

pub use buttons::Buttons;
use retrocut_libretro::EntryPoints;
#[doc(hidden)]
pub use retrocut_libretro::export_entry_points;
pub use scene3d::Scene3d;

/// A core of this crate. All of them share the global state of the `libretro` module, so only one
/// can run at a time.
#[derive(Debug)]
#[non_exhaustive]
pub struct TestCore {
    /// The `NAME` in `builtin:NAME`.
    pub name: &'static str,
    /// One line on what it shows.
    pub description: &'static str,
    #[doc(hidden)]
    pub entry_points: EntryPoints,
}

/// A platform game that plays by itself.
pub const SPRITES: TestCore = TestCore {
    name: "sprites",
    description: "A pixel-art platform game: slopes, outlines, small text, a dithered sky",
    entry_points: libretro::entry_points::<sprites::Sprites>(),
};

/// Test cards, with options for unusual pixel formats, pitches and frame sizes.
pub const PATTERNS: TestCore = TestCore {
    name: "patterns",
    description: "Test cards in any pixel format, with padding, size changes and repeated frames",
    entry_points: libretro::entry_points::<patterns::Patterns>(),
};

/// A 3D scene that can be drawn at 2, 4 and 8 times its size.
pub const SCENE3D: TestCore = TestCore {
    name: "scene3d",
    description: "An N64-style 3D scene or an OBJ model, drawn at up to 8 times 320x240",
    entry_points: libretro::entry_points::<Scene3d>(),
};

/// The game of `sprites`, handed over as Vulkan images.
pub const VULKAN: TestCore = TestCore {
    name: "vulkan",
    description: "The platform game, drawn through libretro's Vulkan interface in each of its ways",
    entry_points: libretro::entry_points::<vulkan::Vulkan>(),
};

/// The game of `sprites`, drawn with OpenGL or OpenGL ES.
pub const OPENGL: TestCore = TestCore {
    name: "opengl",
    description: "The platform game, drawn with OpenGL or OpenGL ES in each kind of context",
    entry_points: libretro::entry_points::<opengl::OpenGl>(),
};

/// Every core, the default first.
pub const ALL: &[TestCore] = &[SPRITES, PATTERNS, SCENE3D, VULKAN, OPENGL];

/// Exports a [`TestCore`] as the `retro_*` symbols of a library.
#[macro_export]
macro_rules! export_core {
    ($core:expr) => {
        $crate::export_entry_points!($core.entry_points);
    };
}
