#version 450
// Keeps a stage's history, for any filter that declares one. The chain puts this pass before the
// filter's own, which read it through history.inc.
//
// It draws a column of frames: the stage's input at the top, and below it what this pass drew in
// the previous frame, moved down by one frame. The alpha of an earlier frame that is missing is 0.
#include "declarations/history.inc"

// Hosts do not all clear their feedback texture when the size changes, and its memory may hold an
// old column of the same size. So a frame's alpha is a hash of its size and its number, from 1 to
// 251, and feedback with any other hash than that of the last few frames is ignored.
float hash() {
    vec2 size = mod(floor(SOURCE_SIZE + 0.5), 251.0);
    return 1.0 + floor(mod(size.x + 37.0 * size.y + mod(FRAME_COUNT, 251.0) + 0.5, 251.0));
}

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    if (pixel.y < SOURCE_SIZE.y - 0.5) return vec4(source(pixel).rgb, hash() / 255.0);
    float stored = 255.0 * READ_FEEDBACK(vec2(0.0)).a;
    bool is_valid = HAS_FEEDBACK && stored > 0.5 && stored < 251.5 && mod(hash() - stored + 0.5, 251.0) < 3.0;
    return is_valid ? READ_FEEDBACK(pixel - vec2(0.0, SOURCE_SIZE.y)) : vec4(0.0);
}
