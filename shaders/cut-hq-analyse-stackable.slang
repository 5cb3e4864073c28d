#version 450
// cut-hq, pass 1 of 3: the analysis in the top left quarter, and a copy of the input in the top
// right one, for a next pass that sees only this one. They lie apart because a GPU shades
// neighbouring texels in lockstep: interleaved, a copied texel would cost as much as an analysed one.
// The bottom half exists only because some frontends scale both axes of a pass alike.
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
