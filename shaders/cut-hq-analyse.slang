#version 450
// cut-hq, pass 1 of 3, where the next pass can read the filter's input: the analysis alone.
#include "declarations/cut-hq-analyse.inc"
#include "cut-hq-analysis.inc"

vec4 shade() {
    return analyse(OUTPUT_PIXEL);
}
