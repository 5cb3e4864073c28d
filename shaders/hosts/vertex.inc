// Sets the varying for a corner of the picture, given from 0 to 1.
void place(vec2 corner) {
    vec2 position = corner * STAGE_SIZE - 0.5 * mix(vec2(1.0), STAGE_SIZE / OUTPUT_SIZE, ALIGN);
    // Positions are multiples of 0.5 / OUTPUT_SIZE, so half of that lifts one that lies on a
    // cell's border over it and moves no other. It must also exceed a float's rounding error.
    vec2 nudge = max(min(0.25 / OUTPUT_SIZE, 1.0 / 1024.0), STAGE_SIZE / 2048.0 / 2048.0);
    v_position = vec4(position, nudge);
}
