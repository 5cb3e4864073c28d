#version 450
// Dithers each channel down to 5 bits as the Nintendo 64 does, and widens it by bit replication. A
// level from 0 to 255 is rounded up if its low 3 bits exceed the pixel's threshold, from 0 to 7.
#include "declarations/quantize.inc"
#include "scatter.inc"

const mat4 MAGIC = mat4(0.0, 6.0, 1.0, 7.0, 4.0, 2.0, 5.0, 3.0, 3.0, 5.0, 2.0, 4.0, 7.0, 1.0, 6.0, 0.0);
const mat4 BAYER = mat4(0.0, 4.0, 1.0, 5.0, 4.0, 0.0, 5.0, 1.0, 3.0, 7.0, 2.0, 6.0, 7.0, 3.0, 6.0, 2.0);

// A vector with a 1 in component `index` modulo 4. Multiplying by it selects from a matrix, which
// GLSL ES 1.00 cannot index by a variable.
vec4 one_hot(float index) {
    return vec4(equal(vec4(mod(index, 4.0)), vec4(0.0, 1.0, 2.0, 3.0)));
}

float threshold(vec2 pixel) {
    if (PATTERN < 0.5) return dot(MAGIC * one_hot(pixel.y), one_hot(pixel.x));
    if (PATTERN < 1.5) return dot(BAYER * one_hot(pixel.y), one_hot(pixel.x));
    if (PATTERN < 2.5) return mod(permute(pixel.x + permute(permute(pixel.y))), 8.0);
    return 7.0;
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec3 level = floor(source(pixel).rgb * 255.0 + 0.5);
    vec3 code = min(floor((level + 7.0 - threshold(pixel)) / 8.0), 31.0);
    return vec4((8.0 * code + floor(code / 4.0)) / 255.0, 1.0);
}
