#version 450
// Nearest-neighbour scaling: each output pixel is a copy of the input pixel that it lies in.
#include "declarations/nearest.inc"

vec4 shade() {
    return vec4(source(floor(POSITION + NUDGE + 0.5 - 0.5 * ALIGN)).rgb, 1.0);
}
