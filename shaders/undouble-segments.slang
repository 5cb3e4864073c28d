#version 450
// undouble, pass 1 of 4. The pixel in column i gets the facts of segment i of its row.
#define LEFT_COLUMNS_ONLY 16.0
#include "declarations/undouble-segments.inc"
#include "undouble.inc"

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    if (is_too_small_to_repeat(FRAME_SIZE)) return result(0.0);

    float span = ceil(FRAME_SIZE.x / SEGMENTS);
    Facts facts = NO_FACTS;
    vec3 left = vec3(0.0);
    vec3 up_left = vec3(0.0);
    // The first round only reads the pixels to the left of the segment.
    for (int i = 0; i < MAX_SIDE; i++) {
        float x = pixel.x * span + float(i) - 1.0;
        vec3 own = source(vec2(x, pixel.y)).rgb;
        vec3 up = source(vec2(x, pixel.y - 1.0)).rgb;
        float is_edge = float(i > 0 && own != left);
        float starts = is_edge * float(up == up_left || (left != up_left && own != up));
        vec4 off_powers = is_edge * min(MODULO(vec4(x), vec4(2.0, 4.0, 8.0, 16.0)), 1.0);
        vec3 off_primes = is_edge * min(MODULO(vec3(x), vec3(3.0, 5.0, 7.0)), 1.0);
        facts = join(facts, Facts(off_powers, off_primes, max(float(own != up), 2.0 * starts)));
        left = own;
        up_left = up;
        if (float(i) >= span) break;
    }
    return result(pack_facts(facts));
}
