// Written by `cargo xtask shaders` for checkerboard-temporal.slang. Do not edit.
#pragma parameter retrocut_mode "Temporal (export only)" 0.0 0.0 1.0 1.0
#pragma parameter retrocut_phase "Checkerboard shaded half" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_mode; float retrocut_phase;
#define MODE push.retrocut_mode
#define PHASE push.retrocut_phase
#define ALIGN 0.0
#define STAGE_OVER_SOURCE vec2(1.0, 0.33333334)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#include "../hosts/slang.inc"
