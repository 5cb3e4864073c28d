// Written by `cargo xtask shaders` for dither.slang. Do not edit.
#pragma parameter retrocut_shift "retrocut: shift (0/1/2/3/4/5/6/7/random)" 0.0 0.0 8.0 1.0
#pragma parameter retrocut_align "retrocut: align (centre/corner)" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_shift; float retrocut_align;
#define SHIFT push.retrocut_shift
#define ALIGN push.retrocut_align
#include "../hosts/slang.inc"
