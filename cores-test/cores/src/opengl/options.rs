//! The options of `opengl`.

use crate::libretro::CoreOption;

pub(super) const ALL: &[CoreOption] =
    &[CONTEXT, ORIGIN, BUFFERS, SHARED, CACHE, SCALE, ANNOUNCE, REPEAT, ROTATION];

pub(super) const CONTEXT: CoreOption = CoreOption {
    key: c"opengl_context",
    label: c"Context (restart)",
    help: c"'auto' takes what the frontend prefers, and draws in software if that is no context.",
    values: &[c"auto", c"compatibility", c"core", c"gles2", c"gles3", c"gles3.1"],
};

pub(super) const ORIGIN: CoreOption = CoreOption {
    key: c"opengl_origin",
    label: c"Origin (restart)",
    help: c"The corner of the picture that is at the framebuffer's origin.",
    values: &[c"bottom_left", c"top_left"],
};

pub(super) const BUFFERS: CoreOption = CoreOption {
    key: c"opengl_buffers",
    label: c"Extra buffers (restart)",
    help: c"The picture turns magenta if a buffer that the core asks for does not work.",
    values: &[c"depth_stencil", c"depth", c"none"],
};

pub(super) const SHARED: CoreOption = CoreOption {
    key: c"opengl_shared",
    label: c"Shared context (restart)",
    help: c"Asks for a context of its own, and sets up its state only once.",
    values: &[c"off", c"on"],
};

pub(super) const CACHE: CoreOption = CoreOption {
    key: c"opengl_cache",
    label: c"Cached context (restart)",
    help: c"Asks the frontend to keep the context when it restarts its video driver.",
    values: &[c"off", c"on"],
};

pub(super) const SCALE: CoreOption = CoreOption {
    key: c"opengl_scale",
    label: c"Resolution",
    help: c"The size of the picture, as a multiple of 256x224.",
    values: &[c"1", c"2", c"3"],
};

pub(super) const ANNOUNCE: CoreOption = CoreOption {
    key: c"opengl_announce",
    label: c"Announce a new size by",
    help: c"SET_SYSTEM_AV_INFO with a new maximum, or SET_GEOMETRY within a maximum of 768x672.",
    values: &[c"av_info", c"geometry"],
};

pub(super) const REPEAT: CoreOption = CoreOption {
    key: c"opengl_repeat",
    label: c"Repeated frames",
    help: c"Every second frame is NULL, so the frontend shows the one before again.",
    values: &[c"off", c"on"],
};

pub(super) const ROTATION: CoreOption = CoreOption {
    key: c"opengl_rotation",
    label: c"Rotation (restart)",
    help: c"Asks the frontend to turn the picture counter-clockwise by this many degrees.",
    values: &[c"0", c"90", c"180", c"270"],
};
