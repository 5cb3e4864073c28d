#version 450
// Cheap Upscaling Triangulation, after Filippo Scognamiglio.

// A blend is 1 - 2 * sharpness wide, which is WIDTH + WIDENING * contrast.
#define WIDTH (1.0 - 2.0 * mix(STATIC_SHARPNESS, SHARPNESS_MIN, DYNAMIC))
#define WIDENING (2.0 * DYNAMIC * (SHARPNESS_MIN - SHARPNESS_MAX))
#define PRECOMPUTE vec4(WIDTH, WIDENING, BIAS, 0.0)
#include "declarations/cut.inc"

// How steep the blend is in a cell with these greens. The limit stands in for a step, which
// would turn the rounding noise of a position into specks.
float slope(float a, float b, float c, float d) {
    float low = min(min(a, b), min(c, d));
    float high = max(max(a, b), max(c, d));
    float range = high - low;
    float sum = high + low + 0.05;
    // The contrast is range / sum, or with bias its root. Keeping it times sum saves a division.
    vec4 settings = PRECOMPUTED;
    float contrast = sqrt(range * mix(range, sum, settings.z));
    return sum / max(settings.x * sum + settings.y * contrast, sum / 128.0);
}

vec4 shade() {
    vec2 cell = floor(POSITION + NUDGE);
    vec3 a = source(cell).rgb;
    vec3 b = SOURCE_NEAR(cell, 1, 0).rgb;
    vec3 c = SOURCE_NEAR(cell, 0, 1).rgb;
    vec3 d = SOURCE_NEAR(cell, 1, 1).rgb;

    float p = abs(a.g - d.g);
    float q = abs(b.g - c.g);
    bool cut = 4.0 * min(p, q) + 0.05 < max(p, q);

    // Upside down, a cut along B-C is one along A-D, and an uncut cell blends as before.
    bool flip = q < p;
    vec2 at = POSITION - cell;
    at.y = flip ? 1.0 - at.y : at.y;

    vec2 t = cut ? vec2(abs(at.x - at.y), min(at.x, at.y)) : at;
    vec2 r = clamp(0.5 + (t - 0.5) * slope(a.g, b.g, c.g, d.g), 0.0, 1.0);

    // The weights of B, C and D.
    vec3 triangle = at.y <= at.x ? vec3(r.x, 0.0, r.y) : vec3(0.0, r.x, r.y);
    vec3 square = vec3(r - r.x * r.y, r.x * r.y);
    vec3 rest = cut ? triangle : square;
    vec4 w = vec4(1.0 - rest.x - rest.y - rest.z, rest);
    w = flip ? w.zwxy : w;
    return vec4(w.x * a + w.y * b + w.z * c + w.w * d, 1.0);
}
