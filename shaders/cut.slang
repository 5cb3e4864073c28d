#version 450
// Cheap Upscaling Triangulation, after Filippo Scognamiglio.
//
// An output pixel lies in a cell of four input pixels, A B above C D. It is blended from all four,
// or from the three of one triangle where an edge follows a diagonal. The higher the cell's
// contrast, the steeper the blend. Colours are from 0 to 1, and green stands in for luma. The steps
// are those of src/filters/cut/reference.rs, arranged to need no branch.

// The ramp of a blend is 1 - 2 * sharpness wide, which is WIDTH + WIDENING * contrast.
#define WIDTH (1.0 - 2.0 * mix(STATIC_SHARPNESS, SHARPNESS_MIN, DYNAMIC))
#define WIDENING (2.0 * DYNAMIC * (SHARPNESS_MIN - SHARPNESS_MAX))
#define PRECOMPUTE vec4(WIDTH, WIDENING, BIAS, 0.0)
#define HOIST_1 vec4(STAGE_SIZE / OUTPUT_SIZE, 0.0, 0.0)
#include "declarations/cut.inc"

vec3 input_colour(vec2 pixel) {
    return source(pixel).rgb;
}

#include "area.inc"

// Steps 1 and 2: the slope of the ramp in a cell with these lumas. It is at most 128, because a
// hard step would turn the rounding errors of a position into specks.
float slope(float a, float b, float c, float d) {
    float low = min(min(a, b), min(c, d));
    float high = max(max(a, b), max(c, d));
    float range = high - low;
    float sum = high + low + 0.05;
    // The contrast is range / sum, or with bias the square root of that. It is kept multiplied by
    // sum, which saves a division.
    vec4 settings = PRECOMPUTED;
    float contrast = sqrt(range * mix(range, sum, settings.z));
    return sum / max(settings.x * sum + settings.y * contrast, sum / 128.0);
}

vec4 shade() {
    if (shrinks(HOISTED_1.xy)) return vec4(area_mean(POSITION, HOISTED_1.xy), 1.0);

    vec2 cell = floor(POSITION + NUDGE);
    vec3 a = source(cell).rgb;
    vec3 b = SOURCE_NEAR(cell, 1, 0).rgb;
    vec3 c = SOURCE_NEAR(cell, 0, 1).rgb;
    vec3 d = SOURCE_NEAR(cell, 1, 1).rgb;

    // Step 4: cut the cell if one diagonal's corners differ far less than the other's.
    float ad = abs(a.g - d.g);
    float bc = abs(b.g - c.g);
    bool cut = 4.0 * min(ad, bc) + 0.05 < max(ad, bc);

    // Turning the cell upside down makes a cut along B-C one along A-D. It does not change the
    // blend of an uncut cell.
    bool flip = bc < ad;
    vec2 at = POSITION - cell;
    at.y = flip ? 1.0 - at.y : at.y;

    // Step 3: the ramp of two barycentric coordinates in a cut cell, or of x and y in an uncut one.
    vec2 t = cut ? vec2(abs(at.x - at.y), min(at.x, at.y)) : at;
    vec2 ramp = clamp(0.5 + (t - 0.5) * slope(a.g, b.g, c.g, d.g), 0.0, 1.0);

    // Step 5: the weights of B, C and D. A gets the rest.
    vec3 triangle = at.y <= at.x ? vec3(ramp.x, 0.0, ramp.y) : vec3(0.0, ramp.x, ramp.y);
    vec3 square = vec3(ramp - ramp.x * ramp.y, ramp.x * ramp.y);
    vec3 rest = cut ? triangle : square;
    vec4 w = vec4(1.0 - rest.x - rest.y - rest.z, rest);
    w = flip ? w.zwxy : w;
    return vec4(w.x * a + w.y * b + w.z * c + w.w * d, 1.0);
}
