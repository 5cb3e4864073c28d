#version 450
// Hard-edged square pixels.
#include "declarations/nearest.inc"

vec4 shade() {
    return vec4(source(floor(POSITION + NUDGE + 0.5 - 0.5 * ALIGN)).rgb, 1.0);
}
