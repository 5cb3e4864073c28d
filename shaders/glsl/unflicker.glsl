// Written by `cargo xtask shaders` for unflicker.slang. Do not edit.
// Blends what a game shows on every other frame. The rules are those of
// src/filters/unflicker/mod.rs.
#define PARAMETERS
#define ALIGN 0.0
#define STAGE_OVER_SOURCE vec2(1.0, 0.16666667)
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

// 1 for each pattern that a pixel follows.
struct Patterns {
    // ABAB and AAABAB.
    vec2 steady_or_held;
    // AABAB, ABBAB and ABAAB.
    vec3 one_repeat;
    // A colour that returns at the even ages, and at the odd ones, while the other changes.
    vec2 over_motion;
};

Patterns patterns(vec2 pixel) {
    vec3 p0 = history(0.0, pixel).rgb;
    vec3 p1 = history(1.0, pixel).rgb;
    vec3 p2 = history(2.0, pixel).rgb;
    vec3 p3 = history(3.0, pixel).rgb;
    vec3 p4 = history(4.0, pixel).rgb;
    vec3 p5 = history(5.0, pixel).rgb;
    bool always_changes = p0 != p1 && p1 != p2 && p2 != p3 && p3 != p4 && p4 != p5;
    return Patterns(
        vec2(p0 == p2 && p1 == p3, p0 == p1 && p1 == p2 && p2 == p4 && p3 == p5),
        vec3(p0 == p1 && p1 == p3 && p2 == p4, p0 == p3 && p1 == p2 && p2 == p4, p0 == p2 && p2 == p3 && p1 == p4),
        float(always_changes) * vec2(p0 == p2 && p2 == p4, p1 == p3 && p3 == p5));
}

bool flickers(vec2 pixel) {
    float has_six = float(has_history(5.0));
    vec2 steady_or_held = vec2(has_history(3.0), has_six);
    vec3 one_repeat = vec3(has_history(4.0));
    // For the four 2 by 2 blocks that have the pixel, whether all of the block follows the pattern.
    vec4 even_ages = vec4(has_six);
    vec4 odd_ages = vec4(has_six);
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            Patterns found = patterns(pixel + vec2(float(x), float(y)));
            steady_or_held *= found.steady_or_held;
            one_repeat *= found.one_repeat;
            vec4 is_outside = vec4(x > 0 || y > 0, x < 0 || y > 0, x > 0 || y < 0, x < 0 || y < 0);
            even_ages *= max(is_outside, found.over_motion.x);
            odd_ages *= max(is_outside, found.over_motion.y);
        }
    }
    return dot(vec4(one_repeat, steady_or_held.x + steady_or_held.y) + even_ages + odd_ages, vec4(1.0)) > 0.5;
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec3 own = history(0.0, pixel).rgb;
    // The latest colour that differs.
    vec3 other = own;
    for (int age = 1; age <= 3; age++) {
        if (other == own) other = history(float(age), pixel).rgb;
    }
    vec3 apart = abs(own - other);
    if (max(apart.r, max(apart.g, apart.b)) < 12.5 / 255.0) return vec4(own, 1.0);
    // The small addend rounds a half up, as the CPU does.
    return vec4(flickers(pixel) ? 0.5 * (own + other) + 0.25 / 255.0 : own, 1.0);
}
#endif
