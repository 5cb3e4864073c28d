// Finds the level borders of a pixel, as level_borders and is_long_border in src/filters/cut_max do.
// Each vector has a component for east, west, south and north, and a condition is 0 or 1.

struct Border {
    // The colour distance across the border, at the pixel.
    vec4 contrast;
    vec4 is_level;
    // Whether the pixel's line has had one colour so far, and no pixel across the border near it.
    vec4 is_long;
    // Whether the pixel's colour has run along the border up to here.
    vec4 is_running;
};

// Whether a < b, for multiples of an eighth.
vec4 is_less(vec4 a, vec4 b) {
    return step(a + 0.0625, b);
}

// The other arguments are the distances to the next pixels of the two lines. Of each couple, one must
// be small.
Border start_border(vec4 contrast, vec4 own_ahead, vec4 other_behind, vec4 own_behind, vec4 other_ahead) {
    vec4 unevenness = max(min(own_ahead, other_behind), min(own_behind, other_ahead));
    vec4 is_free = is_less(contrast, max(8.0 * unevenness, mix(40.0, 300.0, STYLE)));
    return Border(contrast, 1.0 - is_free, step(39.5, contrast), vec4(1.0));
}

// One step along the border. The arguments are the pixel's distances to three pixels at that place:
// on its own line, on the line across the border, and on the line beyond that.
void follow(inout Border border, vec4 own, vec4 across, vec4 beyond) {
    vec4 is_own = is_less(2.0 * own, border.contrast);
    vec4 crosses = is_less(across, mix(0.5, 0.875, STYLE) * border.contrast);
    vec4 is_corner = is_own * is_less(2.0 * beyond, border.contrast);
    border.is_level *= 1.0 - border.is_running * crosses * (1.0 - is_corner);
    border.is_running *= is_own * (1.0 - crosses);
    border.is_long *= (1.0 - is_less(border.contrast, 8.0 * own)) * (1.0 - is_less(4.0 * across, border.contrast));
    border.is_level *= max(border.is_running, 1.0 - STYLE);
}
