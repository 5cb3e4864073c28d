#version 450
// cut-hq, pass 2 of 3, for a stack of presets. It reads the analysis and the colours from the two
// quarters that cut-hq-analyse-stackable drew.
#include "declarations/cut-hq-gather-stackable.inc"

vec3 colour(vec2 pixel) {
    return source(pixel + vec2(STAGE_SIZE.x, 0.0)).rgb;
}

// The sampler repeats only the texture's edge, so the edge of the quarter is repeated here.
vec4 analysis(vec2 pixel) {
    return source(min(pixel, STAGE_SIZE - 1.0));
}

#include "cut-hq-cells.inc"
