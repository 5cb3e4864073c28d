//! The options of `patterns`.

use crate::libretro::CoreOption;

pub(super) const ALL: &[CoreOption] =
    &[CARD, FORMAT, PITCH, SIZE, ANNOUNCE, DOUBLED, REPEAT, OVERSIZE];

pub(super) const CARD: CoreOption = CoreOption {
    key: c"patterns_card",
    label: c"Test card",
    help: c"What is drawn. 'overview' shows all the others at once.",
    values: &[c"overview", c"bars", c"ramps", c"edges", c"text", c"dither", c"motion"],
};

pub(super) const FORMAT: CoreOption = CoreOption {
    key: c"patterns_format",
    label: c"Pixel format (restart)",
    help: c"The format of the frames. It is read once, when the core starts.",
    values: &[c"xrgb8888", c"rgb565", c"0rgb1555"],
};

pub(super) const PITCH: CoreOption = CoreOption {
    key: c"patterns_pitch",
    label: c"Pitch",
    help: c"'padded' ends each row with 24 magenta pixels that must never be shown.",
    values: &[c"tight", c"padded"],
};

pub(super) const SIZE: CoreOption = CoreOption {
    key: c"patterns_size",
    label: c"Frame size",
    help: c"'alternate' switches between 256 and 512 wide. 'varying' picks a new size each frame.",
    values: &[c"256x224", c"512x224", c"512x448", c"alternate", c"varying"],
};

pub(super) const ANNOUNCE: CoreOption = CoreOption {
    key: c"patterns_announce",
    label: c"Announce size changes by",
    help: c"The frame alone, SET_GEOMETRY, or SET_SYSTEM_AV_INFO with a new maximum.",
    values: &[c"frame", c"geometry", c"av_info"],
};

pub(super) const DOUBLED: CoreOption = CoreOption {
    key: c"patterns_doubled",
    label: c"Doubled pixels",
    help: c"Frames 512 wide or 448 high repeat each pixel of the 256x224 card.",
    values: &[c"off", c"on"],
};

pub(super) const REPEAT: CoreOption = CoreOption {
    key: c"patterns_repeat",
    label: c"Repeated frames",
    help: c"Every second frame is NULL, which repeats the one before.",
    values: &[c"off", c"on"],
};

pub(super) const OVERSIZE: CoreOption = CoreOption {
    key: c"patterns_oversize",
    label: c"Oversize frames",
    help: c"Every third frame is 640x480, past the declared maximum. This can crash a frontend.",
    values: &[c"off", c"on"],
};
