// Written by `cargo xtask shaders` for downsample.slang. Do not edit.
#pragma parameter retrocut_kernel "retrocut: kernel (box/taps6/taps8)" 2.0 0.0 2.0 1.0
#pragma parameter retrocut_align "retrocut: align (centre/corner)" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_kernel; float retrocut_align;
#define KERNEL push.retrocut_kernel
#define ALIGN push.retrocut_align
#include "../hosts/slang.inc"
