#version 450
// Fills the unshaded half of a frame with the mean of each 2x2 block's shaded pixels.
#include "declarations/checkerboard.inc"

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec2 inner = mod(floor((pixel + 1.0) / 2.0), 2.0);
    bool shaded = mod(inner.x + inner.y + PHASE, 2.0) > 0.5;

    vec2 other = pixel + 1.0 - 2.0 * mod(pixel, 2.0);
    vec2 beside = vec2(other.x, pixel.y);
    vec2 across = vec2(pixel.x, other.y);
    // Where the border cuts the block, the partner that is left counts twice.
    bvec2 inside = lessThan(other, SOURCE_SIZE - 0.5);
    vec2 spare = inside.x ? beside : inside.y ? across : pixel - vec2(2.0, 0.0);
    vec2 a = shaded ? pixel : spare;
    vec2 b = shaded ? pixel : inside.y ? across : spare;
    vec3 sum = floor((source(a).rgb + source(b).rgb) * 255.0 + 0.5);
    return vec4(a.x < 0.0 ? vec3(0.0) : ceil(sum / 2.0) / 255.0, 1.0);
}
