#version 450
// Dithered texture sampling, as in Star Trek: 25th Anniversary. Each coordinate of the position is
// rounded up if its fraction exceeds the pixel's threshold, and down otherwise. The thresholds are
// 8, 4, 6, 2, 7, 3, 5 and 1 ninths, indexed by x + y + shift modulo 8.
#include "declarations/dither.inc"
#include "scatter.inc"

// The position's fraction times 2 * OUTPUT_SIZE, which is an integer. A fraction can equal a
// threshold, so this must be exact. The products would outgrow a float's 24 bits, so each factor is
// split at 64 into a high and a low part.
vec2 remainder(vec2 cell) {
    vec2 pixel_high = floor(OUTPUT_PIXEL / 64.0);
    vec2 cell_high = floor(cell / 64.0);
    vec2 high = pixel_high * SOURCE_SIZE - cell_high * OUTPUT_SIZE;
    vec2 low = (OUTPUT_PIXEL - 64.0 * pixel_high) * SOURCE_SIZE - (cell - 64.0 * cell_high) * OUTPUT_SIZE;
    return 128.0 * high + 2.0 * low + (SOURCE_SIZE - OUTPUT_SIZE) * (1.0 - ALIGN);
}

vec4 shade() {
    float shift = SHIFT > 7.5 ? permute(FRAME_COUNT) : SHIFT;
    // The threshold is 8 minus the index with its three bits reversed.
    vec3 bits = mod(floor((OUTPUT_PIXEL.x + OUTPUT_PIXEL.y + shift) / vec3(1.0, 2.0, 4.0)), 2.0);
    float ninths = 8.0 - dot(bits, vec3(4.0, 2.0, 1.0));
    vec2 cell = floor(POSITION + NUDGE);
    vec2 up = step(2.0 * ninths * OUTPUT_SIZE + 0.5, 9.0 * remainder(cell));
    return vec4(source(cell + up).rgb, 1.0);
}
