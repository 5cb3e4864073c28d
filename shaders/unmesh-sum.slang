#version 450
// unmesh, pass 2 of 4: the counts of seven pixels in a row.
#include "declarations/unmesh-sum.inc"
#include "unmesh.inc"

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    float sum = 0.0;
    for (int dx = -3; dx <= 3; dx++) {
        sum += byte_at(pixel, dx, 0);
    }
    return copy_with(pixel, dot(min(unpack_counts(sum), vec3(7.0, 7.0, 3.0)), COUNT_UNITS));
}
