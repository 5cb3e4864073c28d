#version 450
// cut-max, pass 3 of 3: the blend.
#define PRECOMPUTE vec4(1.0 / OUTPUT_SIZE, 0.0, 0.0)
#define HOIST_1 floor(vec4(STAGE_SIZE, OUTPUT_SIZE) + 0.5)
#define HOIST_2 vec4(OUTPUT_SIZE / STAGE_SIZE, 0.5 - 0.5 * ALIGN, SOFTNESS)
#include "declarations/cut-max.inc"
#define BLOCK_OF(mark) vec2(1.0)
#include "cut-max-blend.inc"
