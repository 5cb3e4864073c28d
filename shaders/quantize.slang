#version 450
// Down to 5 bits a channel with the Nintendo 64's dither, and back to 8 by bit replication.
#include "declarations/quantize.inc"
#include "scatter.inc"

const mat4 MAGIC = mat4(0.0, 6.0, 1.0, 7.0, 4.0, 2.0, 5.0, 3.0, 3.0, 5.0, 2.0, 4.0, 7.0, 1.0, 6.0, 0.0);
const mat4 BAYER = mat4(0.0, 4.0, 1.0, 5.0, 4.0, 0.0, 5.0, 1.0, 3.0, 7.0, 2.0, 6.0, 7.0, 3.0, 6.0, 2.0);

// A 1 in place `index` modulo 4. GLSL ES 1.00 cannot index a matrix by a variable.
vec4 only(float index) {
    return vec4(equal(vec4(mod(index, 4.0)), vec4(0.0, 1.0, 2.0, 3.0)));
}

float threshold(vec2 pixel) {
    if (PATTERN < 0.5) return dot(MAGIC * only(pixel.y), only(pixel.x));
    if (PATTERN < 1.5) return dot(BAYER * only(pixel.y), only(pixel.x));
    if (PATTERN < 2.5) return mod(scatter(pixel.x + scatter(scatter(pixel.y))), 8.0);
    return 7.0;
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec3 level = floor(source(pixel).rgb * 255.0 + 0.5);
    vec3 code = min(floor((level + 7.0 - threshold(pixel)) / 8.0), 31.0);
    return vec4((8.0 * code + floor(code / 4.0)) / 255.0, 1.0);
}
