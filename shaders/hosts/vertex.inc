// Where a corner of the picture, given from 0 to 1, lies among the pixels of the filter's input.
vec2 position(vec2 corner) {
    return corner * STAGE_SIZE - 0.5 * mix(vec2(1.0), STAGE_SIZE / OUTPUT_SIZE, ALIGN);
}

// Positions are multiples of 0.5 / OUTPUT_SIZE, so half of that lifts one that lies on a cell's
// border over it and moves no other. It must also exceed a float's rounding error.
vec2 nudge() {
    return max(min(0.25 / OUTPUT_SIZE, 1.0 / 1024.0), STAGE_SIZE / 2048.0 / 2048.0);
}
