// Written by `cargo xtask shaders` for unmesh-cues.slang. Do not edit.
#define PARAMETERS
#define ALIGN 0.0
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#include "../hosts/slang.inc"
