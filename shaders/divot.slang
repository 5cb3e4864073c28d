#version 450
// The divot filter of the Nintendo 64's video interface. Each channel becomes the median of the
// pixel and its left and right neighbours.
#include "declarations/divot.inc"

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec3 left = source(pixel - vec2(1.0, 0.0)).rgb;
    vec3 right = source(pixel + vec2(1.0, 0.0)).rgb;
    return vec4(clamp(source(pixel).rgb, min(left, right), max(left, right)), 1.0);
}
