#version 450
// cut-hq, pass 2 of 3, where it can read the filter's input: the cells, from that and the analysis.
#include "declarations/cut-hq-gather.inc"

vec3 colour(vec2 pixel) {
    return stage_input(pixel).rgb;
}

vec4 analysis(vec2 pixel) {
    return source(pixel);
}

#include "cut-hq-cells.inc"
