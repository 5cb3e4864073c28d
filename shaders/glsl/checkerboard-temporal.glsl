// Written by `cargo xtask shaders` for checkerboard-temporal.slang. Do not edit.
// Fills the unshaded half of a frame from the previous frame. Where a missing pixel's two partners
// have changed since they were last shaded, it is clamped to their range.
//
// A host's frame count runs on during a pause, so it can give the wrong phase. A shader has no
// once-a-frame step to correct that. Instead each pixel checks a few blocks to see which half is
// unshaded, which takes a core that leaves its unshaded pixels black.
#pragma parameter retrocut_mode "Temporal (export only)" 0.0 0.0 1.0 1.0
#pragma parameter retrocut_phase "Checkerboard shaded half" 0.0 0.0 1.0 1.0
#define PARAMETERS PARAMETER(retrocut_mode, 0.0) PARAMETER(retrocut_phase, 0.0)
#define MODE retrocut_mode
#define PHASE retrocut_phase
#define ALIGN 0.0
#define STAGE_OVER_SOURCE vec2(1.0, 0.33333334)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)

// The prelude of every pass in RetroArch's legacy GLSL format.
// 16 bits are too coarse for positions. A uniform must have the same precision in both stages,
// or the program does not link.
#ifndef GL_ES
#define HIGHP
#elif defined(GL_FRAGMENT_PRECISION_HIGH)
#define HIGHP highp
#else
#define HIGHP mediump
#endif

#ifdef PARAMETER_UNIFORM
#define PARAMETER(name, value) uniform HIGHP float name;
#else
#define PARAMETER(name, value) const HIGHP float name = value;
#endif
PARAMETERS

uniform HIGHP vec2 InputSize;
uniform HIGHP vec2 TextureSize;
uniform HIGHP vec2 OutputSize;
uniform HIGHP vec2 OrigInputSize;
uniform HIGHP mat4 MVPMatrix;
#define SOURCE_SIZE InputSize
#define STAGE_SIZE (InputSize * STAGE_OVER_SOURCE)
#define UNSCALED_SIZE ceil(OrigInputSize * UNSCALED_OVER_FRAME)
// RetroArch's gl driver turns a rotated game in the matrix of the pass that draws on the screen, and
// gives that pass the screen's width and height. The picture's own are then the other way round.
#define OUTPUT_SIZE (abs(MVPMatrix[0][1]) > abs(MVPMatrix[0][0]) ? OutputSize.yx : OutputSize)
#define CONSTANT(number, name) VARYING vec4 name;

#if defined(VERTEX)
#if __VERSION__ >= 130
#define ATTRIBUTE in
#define VARYING out
#else
#define ATTRIBUTE attribute
#define VARYING varying
#endif
ATTRIBUTE vec4 VertexCoord;
ATTRIBUTE vec2 TexCoord;
VARYING vec4 v_position;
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
    vec2 corner = place(MVPMatrix * VertexCoord, TexCoord * TextureSize / InputSize);
    v_position = vec4(position(corner), nudge());
    hoist();
}

#elif defined(FRAGMENT)
#ifdef GL_ES
precision HIGHP float;
#endif
#if __VERSION__ >= 130
#define VARYING in
#define TEXTURE texture
out vec4 FragColor;
#else
#define VARYING varying
#define TEXTURE texture2D
#define FragColor gl_FragColor
#endif
VARYING vec4 v_position;
// The values that a pass has worked out in the vertex stage. CONSTANT declares a varying for one.
#ifdef HOIST_1
CONSTANT(3, v_hoisted_1)
#define HOISTED_1 v_hoisted_1
#endif
#ifdef HOIST_2
CONSTANT(4, v_hoisted_2)
#define HOISTED_2 v_hoisted_2
#endif
uniform HIGHP int FrameCount;
#define FRAME_COUNT float(FrameCount)

// Textures are padded on the right and below, where the wrap mode cannot repeat the edge.
uniform HIGHP sampler2D Texture;
#define READ_SOURCE(p) TEXTURE(Texture, (min(p, InputSize - 1.0) + 0.5) / TextureSize)
#ifdef STAGE_TEXTURE
uniform HIGHP sampler2D STAGE_TEXTURE;
uniform vec2 STAGE_TEXTURE_SIZE;
#define READ_STAGE(p) TEXTURE(STAGE_TEXTURE, (min(p, STAGE_SIZE - 1.0) + 0.5) / STAGE_TEXTURE_SIZE)
#endif
#ifdef FEEDBACK
uniform HIGHP sampler2D FeedbackTexture;
uniform vec2 FeedbackTextureSize;
#define HAS_FEEDBACK true
#define READ_FEEDBACK(p) TEXTURE(FeedbackTexture, ((p) + 0.5) / FeedbackTextureSize)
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
// The pattern that both of checkerboard's modes share.

bool is_shaded(vec2 pixel, float phase) {
    vec2 inner = mod(floor((pixel + 1.0) / 2.0), 2.0);
    return mod(inner.x + inner.y + phase, 2.0) > 0.5;
}

// The two shaded pixels in a missing pixel's 2x2 block, as xy and zw. Where the border cuts the
// block, the remaining one counts twice. If there is none at all, x is negative.
vec4 partners(vec2 pixel, vec2 size) {
    vec2 other = pixel + 1.0 - 2.0 * mod(pixel, 2.0);
    vec2 beside = vec2(other.x, pixel.y);
    vec2 across = vec2(pixel.x, other.y);
    bvec2 inside = lessThan(other, size - 0.5);
    vec2 first = inside.x ? beside : inside.y ? across : pixel - vec2(2.0, 0.0);
    return vec4(first, inside.y ? across : first);
}

// The mean of two colours in whole levels, rounded up as on the CPU.
vec3 mean(vec3 a, vec3 b) {
    return ceil(floor((a + b) * 255.0 + 0.5) / 2.0) / 255.0;
}

// Whether the two pixels that `phase` shades are black, in the whole block nearest to `pixel`.
bool is_black(float age, vec2 pixel, float phase) {
    vec2 block = 2.0 * floor(min(pixel, FRAME_SIZE - 2.0) / 2.0);
    float x = is_shaded(block, phase) ? 0.0 : 1.0;
    vec4 sum = history(age, block + vec2(x, 0.0)) + history(age, block + vec2(1.0 - x, 1.0));
    return sum.rgb == vec3(0.0);
}

// Whether that frame has the opposite of `phase`. The half that `phase` shades must be black in the
// pixel's block and in 16 blocks across the frame, and the other half must not be.
bool has_other_phase(float age, vec2 pixel, float phase) {
    if (min(FRAME_SIZE.x, FRAME_SIZE.y) < 16.0 || !is_black(age, pixel, phase)) return false;
    bool other_is_black = is_black(age, pixel, phase + 1.0);
    for (int j = 0; j < 4; j++) {
        for (int i = 0; i < 4; i++) {
            vec2 probe = (vec2(float(i), float(j)) + 0.5) / 4.0 * FRAME_SIZE;
            if (!is_black(age, probe, phase)) return false;
            if (other_is_black) other_is_black = is_black(age, probe, phase + 1.0);
        }
    }
    return !other_is_black;
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    bool is_temporal = MODE > 0.5;
    float phase = PHASE + (is_temporal ? mod(FRAME_COUNT, 2.0) : 0.0);
    if (is_temporal && has_other_phase(0.0, pixel, phase)) phase += 1.0;
    if (is_shaded(pixel, phase)) return vec4(history(0.0, pixel).rgb, 1.0);

    vec4 pair = partners(pixel, FRAME_SIZE);
    if (pair.x < 0.0) return vec4(0.0, 0.0, 0.0, 1.0);
    vec3 a = history(0.0, pair.xy).rgb;
    vec3 b = history(0.0, pair.zw).rgb;
    // A repeated frame lacks the same pixels as the one before it.
    if (!is_temporal || !has_history(1.0) || has_other_phase(1.0, pixel, phase + 1.0)) {
        return vec4(mean(a, b), 1.0);
    }
    vec3 old = history(1.0, pixel).rgb;
    bool moved = has_history(2.0) && (history(2.0, pair.xy).rgb != a || history(2.0, pair.zw).rgb != b);
    return vec4(moved ? clamp(old, min(a, b), max(a, b)) : old, 1.0);
}
#endif
