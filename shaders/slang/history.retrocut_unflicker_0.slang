#version 450
// Written by `cargo xtask shaders` for history.slang. Do not edit.
// Keeps a stage's history, for any filter that declares one. The chain puts this pass before the
// filter's own, which read it through history.inc.
//
// It draws a column of frames: the stage's input at the top, and below it what this pass drew in
// the previous frame, moved down by one frame. The alpha of an earlier frame that is missing is 0.
#define ALIGN 0.0
#define PARAMETERS
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#define FEEDBACK retrocut_unflicker_0Feedback

// The prelude of every pass in RetroArch's slang format. docs/writing-shaders.md lists what it defines.
layout(push_constant) uniform Push {
    vec4 SourceSize;
    vec4 OutputSize;
    vec4 OriginalSize;
    uint FrameCount;
    PARAMETERS
} push;

layout(std140, set = 0, binding = 0) uniform UBO {
    mat4 MVP;
} global;

#define SOURCE_SIZE push.SourceSize.xy
#define OUTPUT_SIZE push.OutputSize.xy
#define FRAME_COUNT float(push.FrameCount)
#define STAGE_SIZE (SOURCE_SIZE * STAGE_OVER_SOURCE)
#define UNSCALED_SIZE ceil(push.OriginalSize.xy * UNSCALED_OVER_FRAME)

#pragma stage vertex
layout(location = 0) in vec4 Position;
layout(location = 1) in vec2 TexCoord;
#define VARYING out
// Per-draw constants are passed as flat varyings. On a software device, loading them as uniforms in
// each fragment would cost a fifth of CUT's time.
layout(location = 0) VARYING vec2 v_position;
layout(location = 1) flat VARYING vec4 v_constants;
#ifdef PRECOMPUTE
layout(location = 2) flat VARYING vec4 v_precomputed;
#endif
#define POSITION v_position
#define NUDGE v_constants.xy
#define PRECOMPUTED v_precomputed
#define CONSTANT(number, name) layout(location = number) flat VARYING vec4 name;
// The values that a pass has worked out in the vertex stage. CONSTANT declares a varying for one.
#ifdef HOIST_1
CONSTANT(3, v_hoisted_1)
#define HOISTED_1 v_hoisted_1
#endif
#ifdef HOIST_2
CONSTANT(4, v_hoisted_2)
#define HOISTED_2 v_hoisted_2
#endif

// Converts a corner of the picture, given from 0 to 1, to pixel coordinates in the filter's input.
// A pixel's centre has integer coordinates.
vec2 position(vec2 corner) {
    return corner * STAGE_SIZE - 0.5 * mix(vec2(1.0), STAGE_SIZE / OUTPUT_SIZE, ALIGN);
}

// A bias to add before floor(), so that a position exactly on a cell's border rounds as on the CPU.
// Positions are multiples of 0.5 / OUTPUT_SIZE, so half of that moves no other across a border. The
// bias must also exceed a float's rounding error.
vec2 nudge() {
    return max(min(0.25 / OUTPUT_SIZE, 1.0 / 1024.0), STAGE_SIZE / 2048.0 / 2048.0);
}

// A size at this stage's full precision. Its uniform has only as much as the fragment stage.
vec2 exact(vec2 size) {
    return size;
}

void hoist() {
#ifdef HOIST_1
    v_hoisted_1 = HOIST_1;
#endif
#ifdef HOIST_2
    v_hoisted_2 = HOIST_2;
#endif
}
// Places a vertex, and returns the corner of the target that it then stands for, from 0 to 1.
//
// A pass that defines TOP_HALF_ONLY pulls its bottom vertices up to the middle, where y is 0 in
// every host's clip space. One that defines LEFT_COLUMNS_ONLY pulls its right vertices in to that
// many pixels. The rest of the target is not shaded, and must not be read.
vec2 place(vec4 clip, vec2 corner) {
#ifdef TOP_HALF_ONLY
    clip.y *= 1.0 - corner.y;
    corner.y *= 0.5;
#endif
#ifdef LEFT_COLUMNS_ONLY
    corner.x *= min(LEFT_COLUMNS_ONLY / OUTPUT_SIZE.x, 1.0);
    clip.x = 2.0 * corner.x - 1.0;
#endif
    gl_Position = clip;
    return corner;
}

void main() {
    v_position = position(place(global.MVP * Position, TexCoord));
    v_constants = vec4(nudge(), push.SourceSize.zw);
#ifdef PRECOMPUTE
    v_precomputed = PRECOMPUTE;
#endif
    hoist();
}

#pragma stage fragment
#define VARYING in
// Per-draw constants are passed as flat varyings. On a software device, loading them as uniforms in
// each fragment would cost a fifth of CUT's time.
layout(location = 0) VARYING vec2 v_position;
layout(location = 1) flat VARYING vec4 v_constants;
#ifdef PRECOMPUTE
layout(location = 2) flat VARYING vec4 v_precomputed;
#endif
#define POSITION v_position
#define NUDGE v_constants.xy
#define PRECOMPUTED v_precomputed
#define CONSTANT(number, name) layout(location = number) flat VARYING vec4 name;
// The values that a pass has worked out in the vertex stage. CONSTANT declares a varying for one.
#ifdef HOIST_1
CONSTANT(3, v_hoisted_1)
#define HOISTED_1 v_hoisted_1
#endif
#ifdef HOIST_2
CONSTANT(4, v_hoisted_2)
#define HOISTED_2 v_hoisted_2
#endif
layout(location = 0) out vec4 FragColor;

// The preset's wrap mode repeats the edge.
layout(set = 0, binding = 2) uniform sampler2D Source;
#define READ_SOURCE(p) textureLod(Source, ((p) + 0.5) * v_constants.zw, 0.0)
#define SOURCE_NEAR(p, x, y) textureLodOffset(Source, ((p) + 0.5) * v_constants.zw, 0.0, ivec2(x, y))
// STAGE_TEXTURE is Original for a filter that comes first, or else the alias of the pass before it.
#ifdef STAGE_TEXTURE
layout(set = 0, binding = 3) uniform sampler2D STAGE_TEXTURE;
#define READ_STAGE(p) textureLod(STAGE_TEXTURE, ((p) + 0.5) * v_constants.zw / STAGE_OVER_SOURCE, 0.0)
#endif
// FEEDBACK is the pass's alias followed by "Feedback".
#ifdef FEEDBACK
layout(set = 0, binding = 4) uniform sampler2D FEEDBACK;
#define HAS_FEEDBACK true
#define READ_FEEDBACK(p) textureLod(FEEDBACK, ((p) + 0.5) * push.OutputSize.zw, 0.0)
#endif

#ifndef POSITION
#define POSITION v_position.xy
#define NUDGE v_position.zw
#define PRECOMPUTED PRECOMPUTE
#endif
#define OUTPUT_PIXEL floor((POSITION + 0.5 - 0.5 * ALIGN) * OUTPUT_SIZE / STAGE_SIZE + 0.5 * ALIGN)

// A pixel of the previous pass. Past the border, the edge repeats.
vec4 source(vec2 pixel) {
    return READ_SOURCE(pixel);
}

// The same, at a constant offset of up to 7 pixels, which some hosts add in the texture unit.
#ifndef SOURCE_NEAR
#define SOURCE_NEAR(p, x, y) source((p) + vec2(x, y))
#endif

// A pixel of what entered this filter's first pass.
vec4 stage_input(vec2 pixel) {
#ifdef READ_STAGE
    return READ_STAGE(pixel);
#else
    return READ_SOURCE(pixel);
#endif
}

vec4 shade();

void main() {
    FragColor = shade();
}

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
