#version 450
// Square pixels at any scale. Each output pixel gets the mean light of the input under it.
//
// An output pixel is split into parts no larger than an input pixel, so that each covers at most
// 2 by 2 of them. There is only one part unless the picture shrinks.
#define PARTS ceil(exact(STAGE_SIZE) / OUTPUT_SIZE - 0.00005)
#define PART_SIZE (exact(STAGE_SIZE) / OUTPUT_SIZE / PARTS)
// In linear light a share of 1/10000 shows as 4 levels. So the ramp of the shares is made steeper
// by a position's rounding error, which keeps whole scales exact.
#define HOIST_1 vec4(PART_SIZE, (1.0 + exact(OUTPUT_SIZE) / 2048.0 / 2048.0) / PART_SIZE)
#define HOIST_2 vec4(0.5 * (PARTS - 1.0), 1.0 / (PARTS.x * PARTS.y), 0.0)
#include "declarations/sharp.inc"

// The most parts, as GLSL ES 1.00 needs a constant loop bound.
#define MAX_PARTS 16384

// The mean for a gamma of 2.2, extrapolated from those for 1 and 2. That takes one square root,
// where the exact mean takes a power for each pixel that is read.
vec3 mean_light(vec3 mean, vec3 mean_square) {
    vec3 root = sqrt(mean_square);
    return root + (root - mean) * (0.243 - 0.214 * root);
}

vec4 shade() {
    // Parts are counted from the middle one.
    vec2 last = HOISTED_2.xy;
    vec2 part = -last;
    vec3 sum = vec3(0.0);
    vec3 sum_of_squares = vec3(0.0);
    for (int i = 0; i < MAX_PARTS; i++) {
        vec2 centre = POSITION + part * HOISTED_1.xy;
        vec2 cell = floor(centre);
        vec2 second = clamp((centre - cell - 0.5) * HOISTED_1.zw + 0.5, 0.0, 1.0);
        vec2 first = 1.0 - second;
        first.y *= HOISTED_2.z;
        second.y *= HOISTED_2.z;
        vec3 a = source(cell).rgb;
        vec3 b = SOURCE_NEAR(cell, 1, 0).rgb;
        vec3 c = SOURCE_NEAR(cell, 0, 1).rgb;
        vec3 d = SOURCE_NEAR(cell, 1, 1).rgb;
        vec3 share_a = first.x * first.y * a;
        vec3 share_b = second.x * first.y * b;
        vec3 share_c = first.x * second.y * c;
        vec3 share_d = second.x * second.y * d;
        sum += share_a + share_b + share_c + share_d;
        sum_of_squares += share_a * a + share_b * b + share_c * c + share_d * d;

        part = part.x < last.x - 0.5 ? part + vec2(1.0, 0.0) : vec2(-last.x, part.y + 1.0);
        if (part.y > last.y + 0.5) break;
    }
    return vec4(mean_light(sum, sum_of_squares), 1.0);
}
