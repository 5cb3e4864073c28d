// Written by `cargo xtask shaders` for unmesh.slang. Do not edit.
// unmesh, pass 4 of 4: the blend, within five columns of the meshes that the pass before found.
#define PARAMETERS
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
// What unmesh's four passes share. The rules and their numbers are those of
// src/filters/unmesh/mod.rs. Each of the first three passes copies the frame, and keeps a byte of
// results in alpha.

// A pixel's colour from 0 to 255. Past the left and the right border, the row is mirrored.
vec3 levels(vec2 pixel, float dx, float dy) {
    float last = floor(SOURCE_SIZE.x - 0.5);
    return floor(source(vec2(last - abs(last - abs(pixel.x + dx)), pixel.y + dy)).rgb * 255.0 + 0.5);
}

float byte_at(vec2 pixel, int dx, int dy) {
    return floor(source(pixel + vec2(float(dx), float(dy))).a * 255.0 + 0.5);
}

vec4 copy_with(vec2 pixel, float byte) {
    return vec4(source(pixel).rgb, byte / 255.0);
}

// The counts of a window's row share a byte: the checkered pixels, the bold ones, and those that do
// not alternate. The last count stops at 3, which is already too many.
#define COUNT_UNITS vec3(1.0, 8.0, 64.0)

vec3 unpack_counts(float byte) {
    vec3 shifted = floor(byte / COUNT_UNITS);
    return shifted - 8.0 * vec3(shifted.yz, 0.0);
}

bool is_gap(vec3 left, vec3 own, vec3 right) {
    return left == right && left != own;
}

// The differences are scaled down, so that their products fit a 16-bit float.
bool is_peak(vec3 left, vec3 own, vec3 right) {
    return dot((own - left) / 16.0, (own - right) / 16.0) > 0.0;
}

bool is_apart(vec3 a, vec3 b, float limit) {
    return any(greaterThan(abs(a - b), vec3(limit)));
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    float mesh = 0.0;
    for (int dx = -5; dx <= 5; dx++) {
        mesh = max(mesh, byte_at(pixel, dx, 0));
    }
    if (mesh < 0.5) return vec4(source(pixel).rgb, 1.0);

    vec3 row[7];
    for (int i = 0; i < 7; i++) {
        row[i] = levels(pixel, float(i - 3), 0.0);
    }
    vec3 own = row[3];
    vec3 blend = floor((row[2] + 2.0 * own + row[4]) / 4.0 + 0.5);

    bool takes_part = is_peak(row[2], own, row[4]);
    for (int i = 1; i <= 5; i++) {
        takes_part = takes_part || is_gap(row[i - 1], row[i], row[i + 1]);
    }
    bool is_in_stroke = levels(pixel, 0.0, -1.0) == own && levels(pixel, 0.0, 1.0) == own;
    // The lowest kind of mesh in which this pixel is blended.
    float needed = !is_apart(own, blend, 24.5) ? 1.0 : !is_in_stroke ? 2.0 : 3.0;
    return vec4((takes_part && mesh > needed - 0.5 ? blend : own) / 255.0, 1.0);
}
#endif
