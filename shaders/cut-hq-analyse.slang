#version 450
// cut-hq, pass 1 of 3, for hosts where the next pass can also read the filter's input. The target
// has the input's size, and gets the packed edge strengths of each pixel.
#include "declarations/cut-hq-analyse.inc"
#include "cut-hq-analysis.inc"

vec4 shade() {
    return analyse(OUTPUT_PIXEL);
}
