// Written by `cargo xtask shaders` for bicubic.slang. Do not edit.
#pragma parameter retrocut_align "Align: 0 centre 1 corner" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_align;
#define ALIGN push.retrocut_align
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#include "../hosts/slang.inc"
