// What undouble's four passes share. The rules are those of src/filters/undouble.
//
// The first three draw only a few columns, with a byte of results in the alpha of each pixel. An
// *edge* at x is a difference between the pixels x - 1 and x of a row.
#include "undouble-block.inc"

// The first pass splits each row into this many segments.
#define SEGMENTS 16.0
// GLSL ES 1.00 needs a constant bound for the loops over a side of the frame.
#define MAX_SIDE 8192
#define FRAME_SIZE floor(SOURCE_SIZE + 0.5)

// A whole number modulo another. The half keeps an inexact division from crossing a whole number.
#define MODULO(number, divisor) ((number) - (divisor) * floor(((number) + 0.5) / (divisor)))

float byte_at(float x, float y) {
    return floor(source(vec2(x, y)).a * 255.0 + 0.5);
}

vec4 result(float byte) {
    return vec4(byte / 255.0);
}

// What is known of a row or of a segment. That of a row is the maximum over its segments.
struct Facts {
    // 1 for each of 2, 4, 8 and 16 that does not divide the place of some edge.
    vec4 off_powers;
    // The same for 3, 5 and 7.
    vec3 off_primes;
    // 1 if it differs from the row above, and 2 if it also starts an edge.
    float change;
};
#define NO_FACTS Facts(vec4(0.0), vec3(0.0), 0.0)

Facts join(Facts a, Facts b) {
    return Facts(max(a.off_powers, b.off_powers), max(a.off_primes, b.off_primes), max(a.change, b.change));
}

// An edge off one grid of powers of two is off all the wider ones, so their count is enough.
float pack_facts(Facts facts) {
    return dot(facts.off_powers, vec4(1.0)) + 5.0 * facts.change + dot(facts.off_primes, vec3(16.0, 32.0, 64.0));
}

Facts unpack_facts(float byte) {
    float low = MODULO(byte, 16.0);
    vec4 off_powers = step(vec4(3.5, 2.5, 1.5, 0.5), vec4(MODULO(low, 5.0)));
    vec3 bits = floor(byte / vec3(16.0, 32.0, 64.0));
    return Facts(off_powers, MODULO(bits, 2.0), floor((low + 0.5) / 5.0));
}

// Whether all the edges lie at multiples of `period`, which is a factor or twice one.
bool fits_columns(Facts facts, float period) {
    vec4 powers = step(MODULO(vec4(period), vec4(2.0, 4.0, 8.0, 16.0)), vec4(0.5));
    vec3 primes = step(MODULO(vec3(period), vec3(3.0, 5.0, 7.0)), vec3(0.5));
    return dot(powers, facts.off_powers) + dot(primes, facts.off_primes) < 0.5;
}

// Whether row `y` repeats the one above, or may differ from it with this factor.
bool fits_rows(Facts facts, float factor, float y) {
    return facts.change < 0.5 || MODULO(y, factor) < 0.5;
}
