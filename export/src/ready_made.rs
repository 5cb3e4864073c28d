//! The chains that are shipped under names of their own.

/// A chain with a name of its own.
pub struct ReadyMade {
    /// Its name among the presets, and in the wrapper's menu.
    pub name: &'static str,
    /// Its stages.
    pub chain: &'static str,
    /// The scales that get a `.filt` file.
    pub scales: &'static [u32],
}

/// Each also has shader presets, without the stages that only the CPU can run.
pub const READY_MADE: &[ReadyMade] = &[
    ReadyMade { name: "cut-2d", chain: "undouble,cut-2d", scales: &[2, 3, 4] },
    ReadyMade { name: "cut-3d", chain: "cut-3d", scales: &[2, 3, 4] },
    ReadyMade { name: "cut-hq-2d", chain: "undouble,cut-hq-2d", scales: &[2, 3, 4] },
    ReadyMade { name: "cut-hq-3d", chain: "cut-hq-3d", scales: &[2, 3, 4] },
    ReadyMade { name: "psx", chain: "dedither,cut-3d", scales: &[2, 3, 4] },
    ReadyMade { name: "n64", chain: "dedither,divot,cut-3d", scales: &[2, 3, 4] },
    ReadyMade { name: "catmull-rom", chain: "catmull-rom", scales: &[2, 4] },
    ReadyMade { name: "lanczos3", chain: "lanczos3", scales: &[2, 4] },
    ReadyMade { name: "dither", chain: "undouble,dither", scales: &[2, 4] },
    ReadyMade { name: "nearest", chain: "nearest", scales: &[2, 4] },
    ReadyMade { name: "dedither", chain: "dedither", scales: &[1] },
    ReadyMade { name: "quantize", chain: "quantize", scales: &[1] },
];
