#version 450
// undouble, pass 4 of 4. It picks the factors, and draws what undouble-block.inc describes.
// The rules and their numbers are those of src/filters/undouble/factor.rs and measure.rs.
#include "declarations/undouble-mark.inc"
#include "undouble.inc"

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    // Only the first pixel of a row needs the mark.
    float largest = pixel.x < 0.5 ? min(FRAME_SIZE.x - 1.0, 8.0) : 0.0;

    // In each vector, x is for the column factor and y for the row factor. A larger factor replaces a smaller one.
    vec2 fine = vec2(1.0);
    vec2 certain = vec2(1.0);
    for (int i = 2; i < MAX_SIDE; i++) {
        float factor = float(i);
        if (factor > largest) break;
        vec2 tally = vec2(byte_at(factor, 0.0), byte_at(factor, 1.0));
        vec2 fits = step(127.5, tally);
        vec2 evidence = tally - 128.0 * fits;
        vec2 is_fallback = step(vec2(512.0, 448.0), FRAME_SIZE) * float(i == 2);
        fine = mix(fine, vec2(factor), fits * max(step(vec2(FRAME_SIZE.x < 480.0 ? 15.5 : 2.5, 2.5), evidence), is_fallback));
        bool is_doubtful = fits.x < 0.5 && FRAME_SIZE.x < 240.0 * factor;
        certain = mix(certain, vec2(factor), step(vec2(is_doubtful ? 63.5 : 15.5, 15.5), evidence));
    }
    vec2 coarse = max(certain, fine);

    // The row takes the fine factors if any row within the margin does not fit the coarse ones.
    float margin = coarse.y * max(floor(6.5 / coarse.y), 1.0);
    float top = pixel.y - MODULO(pixel.y, coarse.y);
    float end = coarse == fine ? 0.0 : min(top + coarse.y + margin, FRAME_SIZE.y);
    vec2 block = coarse;
    for (int i = 0; i < MAX_SIDE; i++) {
        float y = max(top - margin, 0.0) + float(i);
        if (y >= end) break;
        Facts facts = unpack_facts(byte_at(0.0, y));
        if (!fits_columns(facts, coarse.x) || !fits_rows(facts, coarse.y, y)) block = fine;
    }
    return vec4(stage_input(pixel).rgb, pack_block(block));
}
