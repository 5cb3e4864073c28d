// Written by `cargo xtask shaders` for lcd.slang. Do not edit.
#pragma parameter retrocut_strength "Scanline, LCD strength" 0.5 0.0 1.0 0.05
#define PARAMETERS float retrocut_strength;
#define STRENGTH push.retrocut_strength
#define ALIGN 0.0
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#include "../hosts/slang.inc"
