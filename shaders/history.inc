// For a pass that follows the history pass (history.slang). `age` counts frames back, and is 0 for
// the present one.

// The size of one frame in the column. STAGE_SIZE can be off by a float's rounding error.
#define FRAME_SIZE floor(STAGE_SIZE + 0.5)

// A pixel of the stage's input, `age` frames ago. Past the border, the edge repeats.
vec4 history(float age, vec2 pixel) {
    return source(clamp(pixel, vec2(0.0), FRAME_SIZE - 1.0) + vec2(0.0, age * FRAME_SIZE.y));
}

// Whether that frame exists. It does not at the start, after a reset or after a change of size.
bool has_history(float age) {
    return history(age, vec2(0.0)).a > 0.0;
}
