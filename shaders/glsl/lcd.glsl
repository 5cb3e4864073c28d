// Written by `cargo xtask shaders` for lcd.slang. Do not edit.
// A thin grid between the game's pixels, as on a handheld's LCD.
#define AXES vec2(1.0, 1.0)
#define MAX_EXPONENT 4.0
// What scanlines and lcd work out for each vertex, as src/filters/screen/grid.rs does for each size.
// The including file must define AXES, with 1 for each axis that has lines, and MAX_EXPONENT.
#define PI 3.14159265
#define SCALE (exact(STAGE_SIZE) / exact(UNSCALED_SIZE))
#define BEAT (7.0 * abs(sin(PI * fract(SCALE))) / pow(max(SCALE - 1.0, 0.5), vec2(2.0)))
#define DEPTH (0.9 * STRENGTH * AXES * clamp(10.0 * (SCALE - 1.9), 0.0, 1.0) / max(BEAT, 1.0))
#define EXPONENT clamp(floor(0.5 * min(SCALE.x, SCALE.y) + 0.00002), 1.0, MAX_EXPONENT)
// The mean of the pulse, for the exponents 1 to 4.
#define PULSE_MEAN dot(step(vec4(0.5, 1.5, 2.5, 3.5), vec4(EXPONENT)), vec4(64.0, -16.0, -8.0, -5.0) / 128.0)
#define MEAN (1.0 - DEPTH * PULSE_MEAN)

// How far the phase moves in 32 output pixels and in one, from -1/2 to 1/2.
#define HOIST_1 (fract(vec4(32.0 / SCALE, 1.0 / SCALE) + 0.5) - 0.5)
#define HOIST_2 vec4(DEPTH, EXPONENT, pow(MEAN.x * MEAN.y, 1.0 / 2.2))
#pragma parameter retrocut_strength "Scanline, LCD strength" 0.5 0.0 1.0 0.05
#define PARAMETERS PARAMETER(retrocut_strength, 0.5)
#define STRENGTH retrocut_strength
#define ALIGN 0.0
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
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
// The pattern of scanlines and lcd, as in src/filters/screen/grid.rs.

// The pulse along the columns and along the rows. A 16-bit float cannot hold the position in the
// game's pixels to a fraction of one. So the index is split into two small digits, and only the
// fraction of each one's phase is kept.
vec2 pulse(vec2 pixel) {
    vec2 high = floor((pixel + 1.0) / 32.0 + 0.5);
    vec2 low = pixel + 1.0 - 32.0 * high;
    vec2 phase = fract(fract(high * HOISTED_1.xy) + fract(low * HOISTED_1.zw));
    // A polynomial for cos(pi * phase), whose error is below 1/5000.
    vec2 t = 1.0 - 2.0 * phase;
    vec2 wave = t * (1.5706 + t * t * (0.0726 * t * t - 0.6432));
    wave *= wave;
    if (MAX_EXPONENT < 1.5) return wave;
    float exponent = HOISTED_2.z;
    vec2 square = wave * wave;
    return exponent < 2.5 ? (exponent < 1.5 ? wave : square) : square * (exponent < 3.5 ? wave : square);
}

// The stored values for these amounts of light. From 0.01 up, it is within 0.001 of the power.
vec2 encode(vec2 light) {
    vec2 root = sqrt(light);
    vec2 rest = 1.0 - root;
    vec2 fourth = rest * rest * rest * rest;
    return root + root * rest * (0.0909 + rest * (0.06 + 0.195 * fourth));
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec2 dip = AXES * HOISTED_2.xy * pulse(pixel);
    // The gains of dark colours and of white.
    vec2 part = vec2(1.0, 1.0 / 3.0);
    vec2 gains = encode((1.0 - part * dip.x) * (1.0 - part * dip.y));
    float dark = gains.x / HOISTED_2.w;
    float knee = min(floor(255.0 * HOISTED_2.w), 254.0) / 255.0;

    vec3 colour = source(pixel).rgb;
    vec3 above_knee = max(colour - knee, 0.0);
    return vec4(colour * dark + above_knee * ((gains.y - dark) / (1.0 - knee)), 1.0);
}
#endif
