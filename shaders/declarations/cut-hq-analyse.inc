// Written by `cargo xtask shaders` for cut-hq-analyse.slang. Do not edit.
#pragma parameter retrocut_sharpness "retrocut: sharpness" 1.0 0.0 1.25 0.05
#pragma parameter retrocut_style "retrocut: style (2d/3d)" 0.0 0.0 1.0 1.0
#pragma parameter retrocut_align "retrocut: align (centre/corner)" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_sharpness; float retrocut_style; float retrocut_align;
#define SHARPNESS push.retrocut_sharpness
#define STYLE push.retrocut_style
#define ALIGN push.retrocut_align
#include "../hosts/slang.inc"
