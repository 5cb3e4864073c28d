// Written by `cargo xtask shaders` for downsample.slang. Do not edit.
#pragma parameter retrocut_kernel "Downsample detail" 2.0 0.0 2.0 1.0
#pragma parameter retrocut_align "Align: 0 centre 1 corner" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_kernel; float retrocut_align;
#define KERNEL push.retrocut_kernel
#define ALIGN push.retrocut_align
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(0.5, 0.5)
#include "../hosts/slang.inc"
