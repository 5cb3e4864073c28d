// Written by `cargo xtask shaders` for cut.slang. Do not edit.
#pragma parameter retrocut_sharpness_min "CUT faint edge sharpness" 0.1 0.0 0.5 0.01
#pragma parameter retrocut_sharpness_max "CUT bold edge sharpness" 0.3 0.0 0.5 0.01
#pragma parameter retrocut_dynamic "CUT sharpen by contrast" 1.0 0.0 1.0 1.0
#pragma parameter retrocut_bias "CUT boost faint edges" 1.0 0.0 1.0 1.0
#pragma parameter retrocut_static_sharpness "CUT fixed sharpness" 0.2 0.0 0.5 0.01
#pragma parameter retrocut_align "Align: 0 centre 1 corner" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_sharpness_min; float retrocut_sharpness_max; float retrocut_dynamic; float retrocut_bias; float retrocut_static_sharpness; float retrocut_align;
#define SHARPNESS_MIN push.retrocut_sharpness_min
#define SHARPNESS_MAX push.retrocut_sharpness_max
#define DYNAMIC push.retrocut_dynamic
#define BIAS push.retrocut_bias
#define STATIC_SHARPNESS push.retrocut_static_sharpness
#define ALIGN push.retrocut_align
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#include "../hosts/slang.inc"
