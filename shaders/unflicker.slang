#version 450
// Blends what a game shows on every other frame. The rules are those of
// src/filters/unflicker/mod.rs.
#include "declarations/unflicker.inc"
#include "history.inc"

// 1 for each pattern that a pixel follows.
struct Patterns {
    // ABAB and AAABAB.
    vec2 steady_or_held;
    // AABAB, ABBAB and ABAAB.
    vec3 one_repeat;
    // A colour that returns at the even ages, and at the odd ones, while the other changes.
    vec2 over_motion;
};

Patterns patterns(vec2 pixel) {
    vec3 p0 = history(0.0, pixel).rgb;
    vec3 p1 = history(1.0, pixel).rgb;
    vec3 p2 = history(2.0, pixel).rgb;
    vec3 p3 = history(3.0, pixel).rgb;
    vec3 p4 = history(4.0, pixel).rgb;
    vec3 p5 = history(5.0, pixel).rgb;
    bool always_changes = p0 != p1 && p1 != p2 && p2 != p3 && p3 != p4 && p4 != p5;
    return Patterns(
        vec2(p0 == p2 && p1 == p3, p0 == p1 && p1 == p2 && p2 == p4 && p3 == p5),
        vec3(p0 == p1 && p1 == p3 && p2 == p4, p0 == p3 && p1 == p2 && p2 == p4, p0 == p2 && p2 == p3 && p1 == p4),
        float(always_changes) * vec2(p0 == p2 && p2 == p4, p1 == p3 && p3 == p5));
}

bool flickers(vec2 pixel) {
    float has_six = float(has_history(5.0));
    vec2 steady_or_held = vec2(has_history(3.0), has_six);
    vec3 one_repeat = vec3(has_history(4.0));
    // For the four 2 by 2 blocks that have the pixel, whether all of the block follows the pattern.
    vec4 even_ages = vec4(has_six);
    vec4 odd_ages = vec4(has_six);
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            Patterns found = patterns(pixel + vec2(float(x), float(y)));
            steady_or_held *= found.steady_or_held;
            one_repeat *= found.one_repeat;
            vec4 is_outside = vec4(x > 0 || y > 0, x < 0 || y > 0, x > 0 || y < 0, x < 0 || y < 0);
            even_ages *= max(is_outside, found.over_motion.x);
            odd_ages *= max(is_outside, found.over_motion.y);
        }
    }
    return dot(vec4(one_repeat, steady_or_held.x + steady_or_held.y) + even_ages + odd_ages, vec4(1.0)) > 0.5;
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec3 own = history(0.0, pixel).rgb;
    // The latest colour that differs.
    vec3 other = own;
    for (int age = 1; age <= 3; age++) {
        if (other == own) other = history(float(age), pixel).rgb;
    }
    vec3 apart = abs(own - other);
    if (max(apart.r, max(apart.g, apart.b)) < 12.5 / 255.0) return vec4(own, 1.0);
    // The small addend rounds a half up, as the CPU does.
    return vec4(flickers(pixel) ? 0.5 * (own + other) + 0.25 / 255.0 : own, 1.0);
}
