#version 450
// Halves a picture so that bilinear upscaling restores it with the least error, after Charles
// Bloom.
//
// The filter is separable and symmetric, with up to 8 taps on each axis. Each coefficient is split
// between two taps, one on each side of the centre, so each product of two coefficients weights
// four pixels. With corner alignment, the innermost taps fall on the same pixel.
#include "declarations/downsample.inc"

// The coefficients of the chosen kernel, from the centre outwards.
vec4 coefficients() {
    if (KERNEL < 0.5) return vec4(1.0, 0.0, 0.0, 0.0);
    if (ALIGN > 0.5) return vec4(0.693510045, 0.605009745, -0.214854612, -0.083665178);
    if (KERNEL < 1.5) return vec4(1.25, 0.125, -0.375, 0.0);
    return vec4(1.31076, 0.02601875, -0.4001217, 0.06334295);
}

vec4 shade() {
    vec4 c = coefficients();
    vec2 before = 2.0 * OUTPUT_PIXEL;
    vec2 after = before + 1.0 - ALIGN;
    vec3 sum = vec3(0.0);
    for (int j = 0; j < 4; j++) {
        for (int i = 0; i < 4; i++) {
            vec2 low = before - vec2(float(i), float(j));
            vec2 high = after + vec2(float(i), float(j));
            vec4 four = source(low) + source(vec2(high.x, low.y)) + source(vec2(low.x, high.y)) + source(high);
            sum += c[i] * c[j] * four.rgb;
        }
    }
    return vec4(sum / 4.0, 1.0);
}
