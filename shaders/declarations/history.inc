// Written by `cargo xtask shaders` for history.slang. Do not edit.
#define ALIGN 0.0
#define PARAMETERS
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#define FEEDBACK retrocut_checkerboard_0Feedback
#include "../hosts/slang.inc"
