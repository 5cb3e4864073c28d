#version 450
// Fills the unshaded half of a frame with the mean of each 2x2 block's shaded pixels.
#include "declarations/checkerboard.inc"
#include "checkerboard.inc"

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec4 pair = is_shaded(pixel, PHASE) ? pixel.xyxy : partners(pixel, SOURCE_SIZE);
    return vec4(pair.x < 0.0 ? vec3(0.0) : mean(source(pair.xy).rgb, source(pair.zw).rgb), 1.0);
}
