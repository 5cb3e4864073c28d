#version 450
// The restore filter of the Nintendo 64's video interface. In each channel, every one of the 8
// neighbours moves the pixel one 8-bit level towards itself, if the two differ in their top 5 bits.
#include "declarations/dedither.inc"

vec3 top_bits(vec3 colour) {
    return floor((colour * 255.0 + 0.5) / 8.0);
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec3 centre = source(pixel).rgb;
    vec3 votes = vec3(0.0);
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            votes += sign(top_bits(source(pixel + vec2(float(x), float(y))).rgb) - top_bits(centre));
        }
    }
    return vec4(centre + votes / 255.0, 1.0);
}
