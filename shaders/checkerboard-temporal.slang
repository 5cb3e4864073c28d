#version 450
// Fills the unshaded half of a frame from the previous frame. Where a missing pixel's two partners
// have changed since they were last shaded, it is clamped to their range.
//
// A host's frame count runs on during a pause, so it can give the wrong phase. A shader has no
// once-a-frame step to correct that. Instead each pixel checks a few blocks to see which half is
// unshaded, which takes a core that leaves its unshaded pixels black.
#include "declarations/checkerboard-temporal.inc"
#include "history.inc"
#include "checkerboard.inc"

// Whether the two pixels that `phase` shades are black, in the whole block nearest to `pixel`.
bool is_black(float age, vec2 pixel, float phase) {
    vec2 block = 2.0 * floor(min(pixel, FRAME_SIZE - 2.0) / 2.0);
    float x = is_shaded(block, phase) ? 0.0 : 1.0;
    vec4 sum = history(age, block + vec2(x, 0.0)) + history(age, block + vec2(1.0 - x, 1.0));
    return sum.rgb == vec3(0.0);
}

// Whether that frame has the opposite of `phase`. The half that `phase` shades must be black in the
// pixel's block and in 16 blocks across the frame, and the other half must not be.
bool has_other_phase(float age, vec2 pixel, float phase) {
    if (min(FRAME_SIZE.x, FRAME_SIZE.y) < 16.0 || !is_black(age, pixel, phase)) return false;
    bool other_is_black = is_black(age, pixel, phase + 1.0);
    for (int j = 0; j < 4; j++) {
        for (int i = 0; i < 4; i++) {
            vec2 probe = (vec2(float(i), float(j)) + 0.5) / 4.0 * FRAME_SIZE;
            if (!is_black(age, probe, phase)) return false;
            if (other_is_black) other_is_black = is_black(age, probe, phase + 1.0);
        }
    }
    return !other_is_black;
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    bool is_temporal = MODE > 0.5;
    float phase = PHASE + (is_temporal ? mod(FRAME_COUNT, 2.0) : 0.0);
    if (is_temporal && has_other_phase(0.0, pixel, phase)) phase += 1.0;
    if (is_shaded(pixel, phase)) return vec4(history(0.0, pixel).rgb, 1.0);

    vec4 pair = partners(pixel, FRAME_SIZE);
    if (pair.x < 0.0) return vec4(0.0, 0.0, 0.0, 1.0);
    vec3 a = history(0.0, pair.xy).rgb;
    vec3 b = history(0.0, pair.zw).rgb;
    // A repeated frame lacks the same pixels as the one before it.
    if (!is_temporal || !has_history(1.0) || has_other_phase(1.0, pixel, phase + 1.0)) {
        return vec4(mean(a, b), 1.0);
    }
    vec3 old = history(1.0, pixel).rgb;
    bool moved = has_history(2.0) && (history(2.0, pair.xy).rgb != a || history(2.0, pair.zw).rgb != b);
    return vec4(moved ? clamp(old, min(a, b), max(a, b)) : old, 1.0);
}
