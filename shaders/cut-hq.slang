#version 450
// cut-hq, pass 3 of 3: a bilinear blend in which a corner loses weight near those that reject it.
#define PRECOMPUTE vec4(STAGE_SIZE - 1.0, SHARPNESS / 8.0, 0.0)
#include "declarations/cut-hq.inc"

vec4 shade() {
    vec4 settings = PRECOMPUTED;
    vec2 at = clamp(POSITION, vec2(0.0), settings.xy);
    vec2 cell = floor(at);
    at -= cell;
    cell *= 2.0;
    vec4 a = source(cell);
    vec4 b = SOURCE_NEAR(cell, 3, 0);
    vec4 c = SOURCE_NEAR(cell, 0, 2);
    vec4 d = SOURCE_NEAR(cell, 3, 2);
    vec4 bytes = SOURCE_NEAR(cell, 0, 1) * 255.0;

    // Each is four steps too high, which the welcome makes up for.
    vec4 across = vec4(a.a, b.a, c.a, d.a) * 255.0;
    vec4 down = floor(bytes / 16.0 + 1.0 / 32.0);
    vec4 aslant = bytes - 16.0 * down;

    vec4 near = vec4(1.0 - at.x, at.x, 1.0 - at.x, at.x) * vec4(1.0 - at.yy, at.yy);
    vec4 rejected = (near * across).yxwz + (near * down).zwxy + (near * aslant).wzyx;
    vec4 welcome = max(1.0 - settings.z * (rejected - 4.0 * (1.0 - near)), 0.25);
    welcome *= welcome;
    vec4 w = near * welcome * welcome;
    return vec4((w.x * a.rgb + w.y * b.rgb + w.z * c.rgb + w.w * d.rgb) / (w.x + w.y + w.z + w.w), 1.0);
}
