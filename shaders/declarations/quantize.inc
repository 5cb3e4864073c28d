// Written by `cargo xtask shaders` for quantize.slang. Do not edit.
#pragma parameter retrocut_pattern "Dither pattern (3: none)" 0.0 0.0 3.0 1.0
#define PARAMETERS float retrocut_pattern;
#define PATTERN push.retrocut_pattern
#define ALIGN 0.0
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#include "../hosts/slang.inc"
