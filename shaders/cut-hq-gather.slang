#version 450
// cut-hq, pass 2 of 3, for hosts where it can read the colours from the filter's input. The
// analysis comes from the previous pass.
#include "declarations/cut-hq-gather.inc"

vec3 colour(vec2 pixel) {
    return stage_input(pixel).rgb;
}

vec4 analysis(vec2 pixel) {
    return source(pixel);
}

#include "cut-hq-cells.inc"
