#version 450
// cut-hq, pass 3 of 3: the blend.
#include "cut-hq-limit.inc"
#define PRECOMPUTE vec4(STAGE_SIZE - 1.0, SHARPNESS, 0.0)
#define HOIST_1 vec4(STAGE_SIZE / OUTPUT_SIZE, SHARPNESS_LIMITS(OUTPUT_SIZE / STAGE_SIZE))
#include "declarations/cut-hq.inc"

vec3 input_colour(vec2 pixel) {
    return source(2.0 * clamp(pixel, vec2(0.0), PRECOMPUTED.xy)).rgb;
}

#include "area.inc"
#include "cut-hq-blend.inc"

vec4 shade() {
    if (shrinks(HOISTED_1.xy)) return vec4(area_mean(POSITION, HOISTED_1.xy), 1.0);

    vec2 at = clamp(POSITION, vec2(0.0), PRECOMPUTED.xy);
    vec2 cell = floor(at);
    return vec4(blend(cell, at - cell, min(PRECOMPUTED.z, min(HOISTED_1.z, HOISTED_1.w))), 1.0);
}
