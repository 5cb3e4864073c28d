// Written by `cargo xtask shaders` for cut.slang. Do not edit.
#pragma parameter retrocut_sharpness_min "retrocut: sharpness min" 0.1 0.0 0.5 0.01
#pragma parameter retrocut_sharpness_max "retrocut: sharpness max" 0.3 0.0 0.5 0.01
#pragma parameter retrocut_dynamic "retrocut: dynamic (off/on)" 1.0 0.0 1.0 1.0
#pragma parameter retrocut_bias "retrocut: bias (off/on)" 1.0 0.0 1.0 1.0
#pragma parameter retrocut_static_sharpness "retrocut: static sharpness" 0.2 0.0 0.5 0.01
#pragma parameter retrocut_align "retrocut: align (centre/corner)" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_sharpness_min; float retrocut_sharpness_max; float retrocut_dynamic; float retrocut_bias; float retrocut_static_sharpness; float retrocut_align;
#define SHARPNESS_MIN push.retrocut_sharpness_min
#define SHARPNESS_MAX push.retrocut_sharpness_max
#define DYNAMIC push.retrocut_dynamic
#define BIAS push.retrocut_bias
#define STATIC_SHARPNESS push.retrocut_static_sharpness
#define ALIGN push.retrocut_align
#include "../hosts/slang.inc"
