#version 450
// cut-hq, pass 1 of 3, for a stack of presets, where the next pass can read only this one.
//
// The target is twice the input's size. Its top left quarter gets the analysis, and its top right
// quarter a copy of the input. The two are not interleaved, because a GPU shades neighbouring
// texels in lockstep, and a copied texel would then cost as much as an analysed one. The bottom
// half is unused, and exists only because some frontends scale both axes of a pass alike.
#define TOP_HALF_ONLY
#include "declarations/cut-hq-analyse-stackable.inc"
#include "cut-hq-analysis.inc"

vec4 shade() {
    vec2 texel = OUTPUT_PIXEL;
    vec4 result = source(texel - vec2(SOURCE_SIZE.x, 0.0));
    if (texel.x < SOURCE_SIZE.x) {
        result = analyse(texel);
    }
    return result;
}
