#version 450
// Keeps a stage's history, for any filter that declares one. The chain puts this pass before the
// filter's own, which read it through history.inc.
//
// It draws a column of frames: the stage's input at the top, and below it what this pass drew in
// the previous frame, moved down by one frame. The alpha of an earlier frame that is missing is 0.
#include "declarations/history.inc"

// Hosts do not all clear their feedback texture when the size changes. So a frame's alpha is a hash
// of its size, from 1 to 251, and feedback with any other alpha is ignored.
float size_hash() {
    vec2 size = mod(floor(SOURCE_SIZE + 0.5), 251.0);
    return 1.0 + floor(mod(size.x + 37.0 * size.y + 0.5, 251.0));
}

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    if (pixel.y < SOURCE_SIZE.y - 0.5) return vec4(source(pixel).rgb, size_hash() / 255.0);
    bool is_valid = HAS_FEEDBACK && abs(255.0 * READ_FEEDBACK(vec2(0.0)).a - size_hash()) < 0.5;
    return is_valid ? READ_FEEDBACK(pixel - vec2(0.0, SOURCE_SIZE.y)) : vec4(0.0);
}
