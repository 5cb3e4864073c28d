#version 450
// cut-hq after undouble, pass 3 of 3: the blend, in the coordinates of the game's own pixels.
//
// Each of those is a block of input pixels, which all have its colour and its analysis. The last
// pixel of a block has the next blocks as its neighbours, so its cell is the one to blend.
#include "cut-hq-limit.inc"
#define PRECOMPUTE vec4(SHARPNESS, 0.5 - 0.5 * ALIGN, 0.0, 0.0)
#define HOIST_1 vec4(STAGE_SIZE, OUTPUT_SIZE / STAGE_SIZE)
#define HOIST_2 vec4(STAGE_SIZE / OUTPUT_SIZE, 0.0, 0.0)
#include "declarations/cut-hq-repeats.inc"
#include "undouble-block.inc"
#include "cut-hq-blend.inc"

// GLSL ES 1.00 needs a constant loop bound.
#define MAX_ROUNDS 16384

// The columns and the rows of the blocks in this output row.
vec2 marked_block() {
    if (is_too_small_to_repeat(HOISTED_1.xy)) return vec2(1.0);
    float row = floor(POSITION.y + NUDGE.y + 0.5);
    return floor(source(vec2(1.0, 2.0 * row + 1.0)).xy * 255.0 + 0.5);
}

// The colour of one of the `parts` of this output pixel. It has several only if the picture shrinks.
// Each is then no larger than a block, and a blend with no sharpness gives the mean of what it covers.
vec3 blend_part(vec2 block, vec2 part, vec2 parts) {
    vec2 per_block = 1.0 / block;
    vec2 footprint = HOISTED_2.xy * per_block;
    vec2 part_size = max(footprint, 1.0) / parts;
    vec2 centre = (POSITION + PRECOMPUTED.y) * per_block - PRECOMPUTED.y;
    vec2 at = clamp(centre + (part + 0.5 - 0.5 * parts) * part_size, vec2(0.0), HOISTED_1.xy * per_block - 1.0);
    vec2 cell = floor(at);
    vec2 limits = SHARPNESS_LIMITS(HOISTED_1.zw * block);
    float sharpness = parts == vec2(1.0) ? min(PRECOMPUTED.x, min(limits.x, limits.y)) : 0.0;
    return blend((cell + 1.0) * block - 1.0, clamp((at - cell - 0.5) / part_size + 0.5, 0.0, 1.0), sharpness);
}

vec4 shade() {
    // The first round guesses that no pixel repeats, so that the blend's reads do not depend on the
    // mark's. A wrong guess costs a round, and a dependent read costs more on a software GPU.
    vec2 block = vec2(1.0);
    vec2 part = vec2(0.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < MAX_ROUNDS; i++) {
        vec2 marked = marked_block();
        if (marked == block) {
            vec2 parts = ceil(HOISTED_2.xy / block - 0.00005);
            sum += vec4(blend_part(block, part, parts), 1.0);
            part = part.x < parts.x - 1.5 ? part + vec2(1.0, 0.0) : vec2(0.0, part.y + 1.0);
            if (part.y > parts.y - 0.5) break;
        }
        block = marked;
    }
    return sum / sum.a;
}
