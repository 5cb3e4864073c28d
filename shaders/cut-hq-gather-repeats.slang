#version 450
// cut-hq after undouble, pass 2 of 3. It is cut-hq-gather, and also puts the size of each row's
// blocks into the one texel of the four that the blend does not need.
#include "declarations/cut-hq-gather-repeats.inc"
#include "undouble-block.inc"

vec3 colour(vec2 pixel) {
    return stage_input(pixel).rgb;
}

vec4 analysis(vec2 pixel) {
    return source(pixel);
}

#define SPARE_TEXEL(pixel) vec4(unpack_block(stage_input(pixel).a) / 255.0, 0.0, 0.0)
#include "cut-hq-cells.inc"
