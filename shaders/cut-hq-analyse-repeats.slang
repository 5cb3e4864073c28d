#version 450
// cut-hq after undouble, pass 1 of 3. It is cut-hq-analyse with steps of a whole block of repeated
// pixels, so all the pixels of a block get the same result.
#include "declarations/cut-hq-analyse-repeats.inc"
#include "undouble-block.inc"

vec2 block;
#define SOURCE_PIXEL(pixel) ((pixel) * block + floor(0.5 * block))
#include "cut-hq-analysis.inc"

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    block = unpack_block(source(vec2(0.0, pixel.y)).a);
    return analyse(floor((pixel + 0.5) / block));
}
