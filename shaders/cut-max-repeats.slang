#version 450
// cut-max after undouble, pass 3 of 3: the blend.
#define PRECOMPUTE vec4(1.0 / OUTPUT_SIZE, 0.0, 0.0)
#define HOIST_1 floor(vec4(STAGE_SIZE, OUTPUT_SIZE) + 0.5)
#define HOIST_2 vec4(OUTPUT_SIZE / STAGE_SIZE, 0.5 - 0.5 * ALIGN, SOFTNESS)
#include "declarations/cut-max-repeats.inc"
#include "undouble-block.inc"
#define BLOCK_OF(mark) unpack_block((mark).a)
#include "cut-max-blend.inc"
