// Written by `cargo xtask shaders` for cut-hq-analyse-stackable.slang. Do not edit.
#pragma parameter retrocut_sharpness "CUT-HQ edge sharpness" 1.0 0.0 1.25 0.05
#pragma parameter retrocut_style "Edges tuned for 3D" 0.0 0.0 1.0 1.0
#pragma parameter retrocut_align "Align: 0 centre 1 corner" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_sharpness; float retrocut_style; float retrocut_align;
#define SHARPNESS push.retrocut_sharpness
#define STYLE push.retrocut_style
#define ALIGN push.retrocut_align
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#include "../hosts/slang.inc"
