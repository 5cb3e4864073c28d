//! The options of `scene3d`.

use crate::libretro::CoreOption;

pub const ALL: &[CoreOption] = &[
    RASTERIZER, UPSCALE, ALIGN, SHADING, PHASE, LIGHTING, MIPMAPS, LOD_BIAS, DITHER, ANTIALIAS,
    DEDITHER, DIVOT, SPRITES, HUD, FLIP_Z,
];

pub const RASTERIZER: CoreOption = CoreOption {
    key: c"scene3d_rasterizer",
    label: c"Rasteriser",
    help:
        c"'span' walks edges as the N64 does. 'barycentric' tests each pixel, and has no coverage.",
    values: &[c"span", c"barycentric"],
};

pub const UPSCALE: CoreOption = CoreOption {
    key: c"scene3d_upscale",
    label: c"Upscale",
    help: c"Draws the triangles at this multiple of 320x240.",
    values: &[c"1", c"2", c"4", c"8"],
};

pub const ALIGN: CoreOption = CoreOption {
    key: c"scene3d_align",
    label: c"Alignment",
    help: c"'centreN' moves the triangles to where a centred scaler puts those of a frame N times smaller.",
    values: &[c"corner", c"centre2", c"centre4", c"centre8"],
};

pub const SHADING: CoreOption = CoreOption {
    key: c"scene3d_shading",
    label: c"Pixels shaded",
    help: c"All, half, or one in each 4x4 block, which makes the frame smaller. Filters rebuild the rest.",
    values: &[c"full", c"checkerboard", c"quarter"],
};

pub const PHASE: CoreOption = CoreOption {
    key: c"scene3d_phase",
    label: c"Checkerboard phase",
    help:
        c"Which half is shaded. 'alternate' starts at 0 and suits the temporal checkerboard filter.",
    values: &[c"0", c"1", c"alternate"],
};

pub const LIGHTING: CoreOption = CoreOption {
    key: c"scene3d_lighting",
    label: c"Lighting",
    help: c"'cel' picks the lit or the shaded texture. 'smooth' fades between them.",
    values: &[c"cel", c"smooth"],
};

pub const MIPMAPS: CoreOption = CoreOption {
    key: c"scene3d_mipmaps",
    label: c"Mip-mapping",
    help: c"Reads smaller copies of a texture in the distance.",
    values: &[c"on", c"off"],
};

pub const LOD_BIAS: CoreOption = CoreOption {
    key: c"scene3d_lod_bias",
    label: c"Native mip levels",
    help:
        c"An upscaled frame reads the same mip levels as the native one, rather than sharper ones.",
    values: &[c"off", c"on"],
};

pub const DITHER: CoreOption = CoreOption {
    key: c"scene3d_dither",
    label: c"Dither",
    help: c"The pattern with which colours are cut to 5 bits a channel.",
    values: &[c"magic", c"bayer", c"noise", c"none"],
};

pub const ANTIALIAS: CoreOption = CoreOption {
    key: c"scene3d_antialias",
    label: c"Video: anti-aliasing",
    help: c"Blends partly covered pixels with their neighbours.",
    values: &[c"on", c"off"],
};

pub const DEDITHER: CoreOption = CoreOption {
    key: c"scene3d_dedither",
    label: c"Video: de-dither",
    help: c"Smooths the dither pattern out of fully covered pixels.",
    values: &[c"on", c"off"],
};

pub const DIVOT: CoreOption = CoreOption {
    key: c"scene3d_divot",
    label: c"Video: divot",
    help: c"Removes one-pixel notches beside partly covered pixels.",
    values: &[c"on", c"off"],
};

pub const SPRITES: CoreOption = CoreOption {
    key: c"scene3d_sprites",
    label: c"Sprites",
    help: c"The coins and the name plate, which keep their native pixels at any upscale.",
    values: &[c"on", c"off"],
};

pub const HUD: CoreOption = CoreOption {
    key: c"scene3d_hud",
    label: c"HUD",
    help: c"Written into the frame buffer by the CPU. 'stats' adds the number of pixels shaded.",
    values: &[c"on", c"off", c"stats"],
};

pub const FLIP_Z: CoreOption = CoreOption {
    key: c"scene3d_flip_z",
    label: c"Flip z",
    help: c"Mirrors an OBJ model from front to back, for files from left-handed tools.",
    values: &[c"off", c"on"],
};
