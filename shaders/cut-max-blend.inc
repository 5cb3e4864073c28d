// Step 4 of cut-max: interpolates the distances from the region of each of four input pixels, and
// gives most of the weight to the nearest. It reads the layout of cut-max-cells.inc, and the including
// file must define BLOCK_OF(mark) as for that. Vectors have a component for each corner of the cell.

// The size of this row's blocks of repeated pixels. Each block is one pixel of the game.
vec2 block;

vec3 input_colour(vec2 pixel) {
    return stage_input(pixel * block + floor(0.5 * block)).rgb;
}

#include "area.inc"

// `cell` is the input pixel at the cell's top left corner, and `at` the position in the cell.
vec3 blend(vec2 cell, vec2 at, float crisp) {
    vec2 texel = 2.0 * cell;
    vec4 a = source(texel);
    vec4 b = SOURCE_NEAR(texel, 2, 0);
    vec4 c = SOURCE_NEAR(texel, 0, 2);
    vec4 d = SOURCE_NEAR(texel, 2, 2);
    vec4 horizontal = SOURCE_NEAR(texel, 1, 0);
    vec4 vertical = SOURCE_NEAR(texel, 0, 1);
    vec4 diagonal = SOURCE_NEAR(texel, 1, 1);

    vec4 bilinear = vec4(1.0 - at.x, at.x, 1.0 - at.x, at.x) * vec4(1.0 - at.yy, at.yy);
    vec4 stored = (bilinear * horizontal).yxwz + (bilinear * vertical).zwxy + (bilinear * diagonal).wzyx;
    // The offset of the stored distances cancels, except for each corner's own share. A corner with
    // no bilinear weight is put far away, so that it cannot be the nearest.
    vec4 distances = stored * (255.0 / 32.0) + 0.5 * bilinear + 8.0 * step(bilinear, vec4(0.0));
    float nearest = min(min(distances.x, distances.y), min(distances.z, distances.w));
    float steepness = mix(min(crisp, 6.0), crisp, dot(bilinear, vec4(a.a, b.a, c.a, d.a)));
    vec4 w = bilinear * exp(steepness * (nearest - distances));
    return (w.x * a.rgb + w.y * b.rgb + w.z * c.rgb + w.w * d.rgb) / (w.x + w.y + w.z + w.w);
}

vec4 shade() {
    vec2 output_size = HOISTED_1.zw;
    vec2 per_output = PRECOMPUTED.xy;
    block = BLOCK_OF(stage_input(vec2(0.0, floor(POSITION.y + NUDGE.y + 0.5))));
    vec2 size = floor(HOISTED_1.xy / block + 0.5);
    vec2 footprint = size * per_output;

    // The position is worked out in whole numbers. An edge can be so steep that a rounding error
    // would show, where an output pixel lies exactly on a side of its cell.
    vec2 pixel = floor((POSITION + HOISTED_2.z) * HOISTED_2.xy + 0.5 - HOISTED_2.z);
    vec2 place = pixel * size + HOISTED_2.z * (size - output_size);
    if (shrinks(footprint) || size == output_size) {
        return vec4(area_mean(place * per_output, footprint), 1.0);
    }
    place = clamp(place, vec2(0.0), (size - 1.0) * output_size);
    vec2 cell = floor((place + 0.25) * per_output);

    float width = max(max(footprint.x, footprint.y), 1.0 / 16.0);
    float scale = 1.0 / mix(width, 1.0, HOISTED_2.w);
    float crisp = (1.0 + 0.8 * clamp(scale - 4.0, 0.0, 0.5)) * max(4.9 * scale - 9.7, 2.0 * scale - 2.0);
    // The last pixel of a block has the next blocks as its neighbours.
    return vec4(blend((cell + 1.0) * block - 1.0, (place - cell * output_size) * per_output, crisp), 1.0);
}
