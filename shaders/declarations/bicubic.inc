// Written by `cargo xtask shaders` for bicubic.slang. Do not edit.
#pragma parameter retrocut_align "retrocut: align (centre/corner)" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_align;
#define ALIGN push.retrocut_align
#include "../hosts/slang.inc"
