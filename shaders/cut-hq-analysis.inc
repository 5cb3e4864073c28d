// cut-hq's analysis: how much a pixel rejects each of its neighbours.
// All numbers are whole and below 2^24, so floats hold them exactly, as the CPU's integers do.

vec3 levels(vec2 pixel) {
    return floor(source(pixel).rgb * 255.0 + 0.5);
}

float apart(vec3 a, vec3 b) {
    vec3 steps = abs(a - b);
    return steps.r + steps.g + steps.b;
}

// Turns four mirror images into their parities, and back.
vec4 butterfly(vec4 v) {
    vec4 halves = vec4(v.x + v.y, v.x - v.y, v.z + v.w, v.z - v.w);
    return vec4(halves.xy + halves.zw, halves.xy - halves.zw);
}

vec4 shares(vec4 distances, float gain) {
    return butterfly(min(floor(distances * (gain / 1024.0) + 0.5), 28.0));
}

// Sums wrap at 16 bits.
vec4 images(vec4 sums, float unit) {
    vec4 whole = butterfly(sums);
    return floor((whole - 65536.0 * floor(whole / 65536.0 + 0.5)) / unit);
}

vec4 hidden(vec4 sums) {
    return butterfly(max(images(sums, 128.0), 0.0));
}

// From 0 to 15.
vec4 steps(vec4 sums) {
    return clamp(images(sums, 512.0), -4.0, 11.0) + 4.0;
}

float gain_for(vec4 straight, vec4 aslant) {
    vec4 peaks = max(straight, aslant);
    return floor(32768.5 / (max(max(peaks.x, peaks.y), max(peaks.z, peaks.w)) + 16.0));
}

#include "cut-hq-network.inc"

// East, west, south and north in the high halves of the bytes; SE, SW, NE and NW in the low ones.
vec4 analyse(vec2 pixel) {
    vec4 across, down, aslant;
    rejections(pixel, 32.0 * STYLE, across, down, aslant);
    return (16.0 * vec4(across.xy, down.xz) + aslant) / 255.0;
}
