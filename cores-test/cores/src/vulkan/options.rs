//! The options of `vulkan`.

use crate::libretro::CoreOption;

pub(super) const ALL: &[CoreOption] =
    &[SYNC, LAYOUT, SCALE, REPEAT, DEVICE, FORMAT, TRANSFER_SRC, MUTABLE_FORMAT, FAULT];

pub(super) const SYNC: CoreOption = CoreOption {
    key: c"vulkan_sync",
    label: c"Hand frames over by",
    help: c"A barrier, a semaphore each way, or a command buffer that the frontend submits.",
    values: &[c"barrier", c"semaphores", c"command_buffers"],
};

pub(super) const LAYOUT: CoreOption = CoreOption {
    key: c"vulkan_layout",
    label: c"Image layout",
    help: c"The layout in which the frontend gets each image.",
    values: &[c"read_only", c"general"],
};

pub(super) const SCALE: CoreOption = CoreOption {
    key: c"vulkan_scale",
    label: c"Resolution",
    help: c"A multiple of 256x224. A change is announced by SET_SYSTEM_AV_INFO.",
    values: &[c"1", c"2"],
};

pub(super) const REPEAT: CoreOption = CoreOption {
    key: c"vulkan_repeat",
    label: c"Repeated frames",
    help: c"Every second frame is NULL, which repeats the one before.",
    values: &[c"off", c"on"],
};

pub(super) const DEVICE: CoreOption = CoreOption {
    key: c"vulkan_device",
    label: c"Device made by (restart)",
    help: c"'core' makes it through the negotiation interface. 'declined' offers to, and fails.",
    values: &[c"frontend", c"core", c"declined"],
};

pub(super) const FORMAT: CoreOption = CoreOption {
    key: c"vulkan_format",
    label: c"Image format",
    help: c"The images hold the same bytes in either.",
    values: &[c"unorm", c"srgb"],
};

pub(super) const TRANSFER_SRC: CoreOption = CoreOption {
    key: c"vulkan_transfer_src",
    label: c"Images have TRANSFER_SRC",
    help: c"libretro requires it, but some cores leave it out.",
    values: &[c"on", c"off"],
};

pub(super) const MUTABLE_FORMAT: CoreOption = CoreOption {
    key: c"vulkan_mutable_format",
    label: c"Images have MUTABLE_FORMAT",
    help: c"libretro requires it of an 8-bit image, but some cores leave it out.",
    values: &[c"on", c"off"],
};

pub(super) const FAULT: CoreOption = CoreOption {
    key: c"vulkan_fault",
    label: c"Break a rule",
    help: c"A mistake for a frontend to notice. This can crash or hang one.",
    values: &[
        c"none",
        c"unlocked_queue",
        c"queue_left_locked",
        c"no_image",
        c"wrong_layout",
        c"small_image",
        c"destroyed_image",
        c"software_frame",
    ],
};
