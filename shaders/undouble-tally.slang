#version 450
// undouble, pass 3 of 4. It keeps the facts in column 0, and counts the evidence for each factor.
//
// The pixel in column k of the first row is for the column factor k, and that of the second row for
// the row factor k. It gets the evidence, up to 64, plus 128 if the factor fits every row.
#define LEFT_COLUMNS_ONLY 9.0
#include "declarations/undouble-tally.inc"
#include "undouble.inc"

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    if (pixel.x < 0.5) return source(pixel);

    bool is_columns = pixel.y < 0.5;
    float factor = pixel.x;
    float side = is_columns ? FRAME_SIZE.x : FRAME_SIZE.y;
    bool is_candidate = pixel.y < 1.5 && factor > 1.5 && MODULO(side, factor) < 0.5
        && side >= factor * (is_columns ? 160.0 : 144.0);
    float rows = is_candidate ? FRAME_SIZE.y : 0.0;

    bool fits_every_row = is_candidate;
    float evidence = 0.0;
    float counts_from = 0.0;
    for (int i = 0; i < MAX_SIDE; i++) {
        float y = float(i);
        if (y >= rows) break;
        Facts facts = unpack_facts(byte_at(0.0, y));
        bool fits = is_columns ? fits_columns(facts, factor) : fits_rows(facts, factor, y);
        bool fits_twice = is_columns ? fits_columns(facts, 2.0 * factor) : fits_rows(facts, 2.0 * factor, y);
        if (!fits) {
            fits_every_row = false;
            counts_from = y + 4.0 * factor;
        } else if (y >= counts_from && !fits_twice && facts.change > 1.5) {
            evidence += 1.0;
        }
    }
    return result(min(evidence, 64.0) + 128.0 * float(fits_every_row));
}
