// Written by `cargo xtask shaders` for cut-hq-analyse.slang. Do not edit.
// cut-hq, pass 1 of 3, for hosts where the next pass can also read the filter's input. The target
// has the input's size, and gets the packed edge strengths of each pixel.
#pragma parameter retrocut_sharpness "CUT-HQ edge sharpness" 1.0 0.0 1.25 0.05
#pragma parameter retrocut_style "Edges tuned for 3D" 0.0 0.0 1.0 1.0
#pragma parameter retrocut_align "Align: 0 centre 1 corner" 0.0 0.0 1.0 1.0
#define PARAMETERS PARAMETER(retrocut_sharpness, 1.0) PARAMETER(retrocut_style, 0.0) PARAMETER(retrocut_align, 0.0)
#define SHARPNESS retrocut_sharpness
#define STYLE retrocut_style
#define ALIGN retrocut_align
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
// Steps 1 and 2 of cut-hq: the strength of the edge between a pixel and each of its neighbours.
//
// Colour distances around the pixel are normalised, and go through the network of
// cut-hq-network.inc. Each channel of the network is a vec4, with a value for each mirror image of
// the pixel's surroundings. Features, hidden values and weights have 32 for 1, and sums have 4096
// for 1. All of them are integers below 2^24, which floats hold exactly, so the results are those
// of src/filters/cut_hq/reference.rs.

// The including file can define where a pixel of the picture lies in the previous pass.
#ifndef SOURCE_PIXEL
#define SOURCE_PIXEL(pixel) (pixel)
#endif

// An input pixel from 0 to 255.
vec3 levels(vec2 pixel) {
    return floor(source(SOURCE_PIXEL(pixel)).rgb * 255.0 + 0.5);
}

float colour_distance(vec3 a, vec3 b) {
    vec3 difference = abs(a - b);
    return difference.r + difference.g + difference.b;
}

// What the networks of cut-hq and cut-max share. A channel is a vec4, with a value for each mirror
// image of a pixel's surroundings.

// The Hadamard transform, which turns four mirror images into their even and odd parts, called
// parities. It also turns them back, multiplied by 4.
vec4 hadamard(vec4 v) {
    vec4 halves = vec4(v.x + v.y, v.x - v.y, v.z + v.w, v.z - v.w);
    return vec4(halves.xy + halves.zw, halves.xy - halves.zw);
}

// Turns the parities of sums into mirror images, wraps them to 16 bits as the CPU does, and divides
// them by `unit`.
vec4 scaled_images(vec4 sums, float unit) {
    vec4 whole = hadamard(sums);
    return floor((whole - 65536.0 * floor(whole / 65536.0 + 0.5)) / unit);
}

// The parities of four distances, normalised by the gain and capped at 28.
vec4 distance_features(vec4 distances, float gain) {
    return hadamard(min(floor(distances * (gain / 1024.0) + 0.5), 28.0));
}

// The activation of a hidden channel, which is a ReLU. It takes and returns parities.
vec4 activate_hidden(vec4 sums) {
    return hadamard(max(scaled_images(sums, 128.0), 0.0));
}

// The activation of an output channel: edge strengths from -4 to 11 eighths, plus 4 to fit 4 bits.
vec4 activate_output(vec4 sums) {
    return clamp(scaled_images(sums, 512.0), -4.0, 11.0) + 4.0;
}

// 32768 divided by the largest distance to a neighbour plus a noise floor of 16, rounded down.
float normalising_gain(vec4 axial, vec4 diagonal) {
    vec4 peaks = max(axial, diagonal);
    return floor(32768.5 / (max(max(peaks.x, peaks.y), max(peaks.z, peaks.w)) + 16.0));
}

// Written by `cargo xtask train`. Do not edit.
void edge_strengths(vec2 pixel, float style, out vec4 y0, out vec4 y1, out vec4 y2) {
    vec3 p02 = levels(pixel + vec2(-3.0, -1.0));
    vec3 p04 = levels(pixel + vec2(-3.0, 1.0));
    vec3 p11 = levels(pixel + vec2(-2.0, -2.0));
    vec3 p12 = levels(pixel + vec2(-2.0, -1.0));
    vec3 p13 = levels(pixel + vec2(-2.0, 0.0));
    vec3 p14 = levels(pixel + vec2(-2.0, 1.0));
    vec3 p15 = levels(pixel + vec2(-2.0, 2.0));
    vec3 p20 = levels(pixel + vec2(-1.0, -3.0));
    vec3 p21 = levels(pixel + vec2(-1.0, -2.0));
    vec3 p22 = levels(pixel + vec2(-1.0, -1.0));
    vec3 p23 = levels(pixel + vec2(-1.0, 0.0));
    vec3 p24 = levels(pixel + vec2(-1.0, 1.0));
    vec3 p25 = levels(pixel + vec2(-1.0, 2.0));
    vec3 p26 = levels(pixel + vec2(-1.0, 3.0));
    vec3 p31 = levels(pixel + vec2(0.0, -2.0));
    vec3 p32 = levels(pixel + vec2(0.0, -1.0));
    vec3 p33 = levels(pixel + vec2(0.0, 0.0));
    vec3 p34 = levels(pixel + vec2(0.0, 1.0));
    vec3 p35 = levels(pixel + vec2(0.0, 2.0));
    vec3 p40 = levels(pixel + vec2(1.0, -3.0));
    vec3 p41 = levels(pixel + vec2(1.0, -2.0));
    vec3 p42 = levels(pixel + vec2(1.0, -1.0));
    vec3 p43 = levels(pixel + vec2(1.0, 0.0));
    vec3 p44 = levels(pixel + vec2(1.0, 1.0));
    vec3 p45 = levels(pixel + vec2(1.0, 2.0));
    vec3 p46 = levels(pixel + vec2(1.0, 3.0));
    vec3 p51 = levels(pixel + vec2(2.0, -2.0));
    vec3 p52 = levels(pixel + vec2(2.0, -1.0));
    vec3 p53 = levels(pixel + vec2(2.0, 0.0));
    vec3 p54 = levels(pixel + vec2(2.0, 1.0));
    vec3 p55 = levels(pixel + vec2(2.0, 2.0));
    vec3 p62 = levels(pixel + vec2(3.0, -1.0));
    vec3 p64 = levels(pixel + vec2(3.0, 1.0));
    vec4 d0 = vec4(colour_distance(p33, p43), colour_distance(p33, p23), colour_distance(p33, p43), colour_distance(p33, p23));
    vec4 d1 = vec4(colour_distance(p33, p34), colour_distance(p33, p34), colour_distance(p33, p32), colour_distance(p33, p32));
    vec4 d2 = vec4(colour_distance(p33, p44), colour_distance(p33, p24), colour_distance(p33, p42), colour_distance(p33, p22));
    vec4 d3 = vec4(colour_distance(p33, p53), colour_distance(p33, p13), colour_distance(p33, p53), colour_distance(p33, p13));
    vec4 d4 = vec4(colour_distance(p33, p35), colour_distance(p33, p35), colour_distance(p33, p31), colour_distance(p33, p31));
    vec4 d5 = vec4(colour_distance(p33, p54), colour_distance(p33, p14), colour_distance(p33, p52), colour_distance(p33, p12));
    vec4 d6 = vec4(colour_distance(p33, p45), colour_distance(p33, p25), colour_distance(p33, p41), colour_distance(p33, p21));
    vec4 d7 = vec4(colour_distance(p33, p55), colour_distance(p33, p15), colour_distance(p33, p51), colour_distance(p33, p11));
    vec4 d8 = vec4(colour_distance(p33, p64), colour_distance(p33, p04), colour_distance(p33, p62), colour_distance(p33, p02));
    vec4 d9 = vec4(colour_distance(p33, p46), colour_distance(p33, p26), colour_distance(p33, p40), colour_distance(p33, p20));
    vec4 d10 = vec4(colour_distance(p43, p23), colour_distance(p43, p23), colour_distance(p43, p23), colour_distance(p43, p23));
    vec4 d11 = vec4(colour_distance(p34, p32), colour_distance(p34, p32), colour_distance(p34, p32), colour_distance(p34, p32));
    vec4 d12 = vec4(colour_distance(p43, p34), colour_distance(p23, p34), colour_distance(p43, p32), colour_distance(p23, p32));
    vec4 d13 = vec4(colour_distance(p43, p44), colour_distance(p23, p24), colour_distance(p43, p42), colour_distance(p23, p22));
    vec4 d14 = vec4(colour_distance(p34, p44), colour_distance(p34, p24), colour_distance(p32, p42), colour_distance(p32, p22));
    float gain = normalising_gain(max(d0, d1), d2);
    vec4 x0 = distance_features(d0, gain);
    vec4 x1 = distance_features(d1, gain);
    vec4 x2 = distance_features(d2, gain);
    vec4 x3 = distance_features(d3, gain);
    vec4 x4 = distance_features(d4, gain);
    vec4 x5 = distance_features(d5, gain);
    vec4 x6 = distance_features(d6, gain);
    vec4 x7 = distance_features(d7, gain);
    vec4 x8 = distance_features(d8, gain);
    vec4 x9 = distance_features(d9, gain);
    vec4 x10 = distance_features(d10, gain);
    vec4 x11 = distance_features(d11, gain);
    vec4 x12 = distance_features(d12, gain);
    vec4 x13 = distance_features(d13, gain);
    vec4 x14 = distance_features(d14, gain);
    vec4 x15 = hadamard(vec4(floor(gain / 64.0)));
    vec4 x16 = hadamard(vec4(style));
    vec4 a4 = activate_hidden(vec4(-3564.0, 0.0, 0.0, 0.0)
        + x0 * vec4(40.0, -15.0, 0.0, 0.0)
        + x1 * vec4(0.0, 0.0, -46.0, 0.0)
        + x2 * vec4(12.0, -82.0, 50.0, 0.0)
        + x3 * vec4(15.0, 19.0, 0.0, 0.0)
        + x4 * vec4(29.0, 0.0, -25.0, 0.0)
        + x5 * vec4(-15.0, 0.0, 0.0, 45.0)
        + x6 * vec4(-23.0, 0.0, -14.0, -22.0)
        + x7 * vec4(25.0, 0.0, 0.0, 0.0)
        + x8 * vec4(0.0, 0.0, 22.0, 25.0)
        + x9 * vec4(-17.0, 0.0, 0.0, -26.0)
        + x10 * vec4(21.0, 0.0, 0.0, 0.0)
        + x11 * vec4(27.0, 0.0, 0.0, 0.0)
        + x12 * vec4(-22.0, 39.0, -21.0, -13.0)
        + x13 * vec4(-27.0, -36.0, -22.0, 0.0)
        + x14 * vec4(0.0, 29.0, 22.0, 19.0)
        + x15 * vec4(127.0, 0.0, 0.0, 0.0)
        + x16 * vec4(8.0, 0.0, 0.0, 0.0));
    vec4 a5 = activate_hidden(vec4(-3564.0, 0.0, 0.0, 0.0)
        + x0 * vec4(0.0, -46.0, 0.0, 0.0)
        + x1 * vec4(40.0, 0.0, -15.0, 0.0)
        + x2 * vec4(12.0, 50.0, -82.0, 0.0)
        + x3 * vec4(29.0, -25.0, 0.0, 0.0)
        + x4 * vec4(15.0, 0.0, 19.0, 0.0)
        + x5 * vec4(-23.0, -14.0, 0.0, -22.0)
        + x6 * vec4(-15.0, 0.0, 0.0, 45.0)
        + x7 * vec4(25.0, 0.0, 0.0, 0.0)
        + x8 * vec4(-17.0, 0.0, 0.0, -26.0)
        + x9 * vec4(0.0, 22.0, 0.0, 25.0)
        + x10 * vec4(27.0, 0.0, 0.0, 0.0)
        + x11 * vec4(21.0, 0.0, 0.0, 0.0)
        + x12 * vec4(-22.0, -21.0, 39.0, -13.0)
        + x13 * vec4(0.0, 22.0, 29.0, 19.0)
        + x14 * vec4(-27.0, -22.0, -36.0, 0.0)
        + x15 * vec4(127.0, 0.0, 0.0, 0.0)
        + x16 * vec4(8.0, 0.0, 0.0, 0.0));
    vec4 a8 = activate_hidden(vec4(-12959.0, 0.0, 0.0, 0.0)
        + x0 * vec4(0.0, -26.0, 0.0, 0.0)
        + x1 * vec4(12.0, 0.0, 10.0, 0.0)
        + x2 * vec4(13.0, -69.0, -20.0, 0.0)
        + x3 * vec4(0.0, 16.0, 0.0, 0.0)
        + x4 * vec4(0.0, 0.0, -7.0, 0.0)
        + x5 * vec4(0.0, 0.0, -8.0, 0.0)
        + x6 * vec4(0.0, -24.0, 13.0, 0.0)
        + x7 * vec4(-4.0, 0.0, 0.0, 0.0)
        + x8 * vec4(6.0, 0.0, -9.0, 0.0)
        + x9 * vec4(0.0, 0.0, 7.0, 0.0)
        + x10 * vec4(23.0, 0.0, 0.0, 0.0)
        + x11 * vec4(103.0, 0.0, 0.0, 0.0)
        + x12 * vec4(0.0, -127.0, 0.0, -112.0)
        + x13 * vec4(-7.0, 53.0, -13.0, -19.0)
        + x14 * vec4(-9.0, 0.0, 18.0, -23.0)
        + x15 * vec4(16.0, 0.0, 0.0, 0.0)
        + x16 * vec4(17.0, 0.0, 0.0, 0.0));
    vec4 a9 = activate_hidden(vec4(-12959.0, 0.0, 0.0, 0.0)
        + x0 * vec4(12.0, 10.0, 0.0, 0.0)
        + x1 * vec4(0.0, 0.0, -26.0, 0.0)
        + x2 * vec4(13.0, -20.0, -69.0, 0.0)
        + x3 * vec4(0.0, -7.0, 0.0, 0.0)
        + x4 * vec4(0.0, 0.0, 16.0, 0.0)
        + x5 * vec4(0.0, 13.0, -24.0, 0.0)
        + x6 * vec4(0.0, -8.0, 0.0, 0.0)
        + x7 * vec4(-4.0, 0.0, 0.0, 0.0)
        + x8 * vec4(0.0, 7.0, 0.0, 0.0)
        + x9 * vec4(6.0, -9.0, 0.0, 0.0)
        + x10 * vec4(103.0, 0.0, 0.0, 0.0)
        + x11 * vec4(23.0, 0.0, 0.0, 0.0)
        + x12 * vec4(0.0, 0.0, -127.0, -112.0)
        + x13 * vec4(-9.0, 18.0, 0.0, -23.0)
        + x14 * vec4(-7.0, -13.0, 53.0, -19.0)
        + x15 * vec4(16.0, 0.0, 0.0, 0.0)
        + x16 * vec4(17.0, 0.0, 0.0, 0.0));
    vec4 a10 = activate_hidden(vec4(-338.0, 0.0, 0.0, 0.0)
        + x0 * vec4(-127.0, 73.0, 0.0, 0.0)
        + x1 * vec4(0.0, 0.0, 25.0, 0.0)
        + x2 * vec4(0.0, 32.0, 30.0, 0.0)
        + x3 * vec4(0.0, -13.0, 0.0, 0.0)
        + x4 * vec4(-19.0, 0.0, -22.0, 0.0)
        + x5 * vec4(-22.0, 0.0, 0.0, 40.0)
        + x6 * vec4(29.0, 0.0, 0.0, -47.0)
        + x7 * vec4(0.0, 0.0, 16.0, 0.0)
        + x8 * vec4(6.0, 0.0, 0.0, 0.0)
        + x10 * vec4(19.0, 0.0, 0.0, 0.0)
        + x12 * vec4(13.0, -80.0, 0.0, -54.0)
        + x13 * vec4(26.0, -13.0, -38.0, 31.0)
        + x14 * vec4(0.0, 12.0, 0.0, 9.0)
        + x16 * vec4(-2.0, 0.0, 0.0, 0.0));
    vec4 a11 = activate_hidden(vec4(-338.0, 0.0, 0.0, 0.0)
        + x0 * vec4(0.0, 25.0, 0.0, 0.0)
        + x1 * vec4(-127.0, 0.0, 73.0, 0.0)
        + x2 * vec4(0.0, 30.0, 32.0, 0.0)
        + x3 * vec4(-19.0, -22.0, 0.0, 0.0)
        + x4 * vec4(0.0, 0.0, -13.0, 0.0)
        + x5 * vec4(29.0, 0.0, 0.0, -47.0)
        + x6 * vec4(-22.0, 0.0, 0.0, 40.0)
        + x7 * vec4(0.0, 16.0, 0.0, 0.0)
        + x9 * vec4(6.0, 0.0, 0.0, 0.0)
        + x11 * vec4(19.0, 0.0, 0.0, 0.0)
        + x12 * vec4(13.0, 0.0, -80.0, -54.0)
        + x13 * vec4(0.0, 0.0, 12.0, 9.0)
        + x14 * vec4(26.0, -38.0, -13.0, 31.0)
        + x16 * vec4(-2.0, 0.0, 0.0, 0.0));
    vec4 a12 = activate_hidden(vec4(53.0, 0.0, 0.0, 0.0)
        + x0 * vec4(9.0, 0.0, 0.0, 0.0)
        + x1 * vec4(-57.0, 0.0, -50.0, 0.0)
        + x2 * vec4(-58.0, 98.0, -70.0, 127.0)
        + x3 * vec4(3.0, -16.0, 0.0, 0.0)
        + x4 * vec4(9.0, 0.0, -30.0, 0.0)
        + x5 * vec4(-19.0, 12.0, 0.0, 19.0)
        + x6 * vec4(0.0, 0.0, 15.0, -21.0)
        + x7 * vec4(4.0, 0.0, 16.0, 0.0)
        + x8 * vec4(4.0, 0.0, 0.0, 0.0)
        + x9 * vec4(-4.0, 8.0, 0.0, -16.0)
        + x11 * vec4(31.0, 0.0, 0.0, 0.0)
        + x12 * vec4(-40.0, 0.0, 0.0, 0.0)
        + x13 * vec4(-18.0, -19.0, 28.0, -56.0)
        + x14 * vec4(76.0, -49.0, 50.0, -37.0)
        + x15 * vec4(-53.0, 0.0, 0.0, 0.0)
        + x16 * vec4(-10.0, 0.0, 0.0, 0.0));
    vec4 a13 = activate_hidden(vec4(53.0, 0.0, 0.0, 0.0)
        + x0 * vec4(-57.0, -50.0, 0.0, 0.0)
        + x1 * vec4(9.0, 0.0, 0.0, 0.0)
        + x2 * vec4(-58.0, -70.0, 98.0, 127.0)
        + x3 * vec4(9.0, -30.0, 0.0, 0.0)
        + x4 * vec4(3.0, 0.0, -16.0, 0.0)
        + x5 * vec4(0.0, 15.0, 0.0, -21.0)
        + x6 * vec4(-19.0, 0.0, 12.0, 19.0)
        + x7 * vec4(4.0, 16.0, 0.0, 0.0)
        + x8 * vec4(-4.0, 0.0, 8.0, -16.0)
        + x9 * vec4(4.0, 0.0, 0.0, 0.0)
        + x10 * vec4(31.0, 0.0, 0.0, 0.0)
        + x12 * vec4(-40.0, 0.0, 0.0, 0.0)
        + x13 * vec4(76.0, 50.0, -49.0, -37.0)
        + x14 * vec4(-18.0, 28.0, -19.0, -56.0)
        + x15 * vec4(-53.0, 0.0, 0.0, 0.0)
        + x16 * vec4(-10.0, 0.0, 0.0, 0.0));
    vec4 b2 = activate_hidden(vec4(1926.0, 0.0, 0.0, 0.0)
        + a4 * vec4(0.0, 28.0, -16.0, 0.0)
        + a5 * vec4(0.0, 8.0, -21.0, 0.0)
        + a8 * vec4(-6.0, 0.0, 19.0, 18.0)
        + a9 * vec4(-8.0, 0.0, 0.0, -8.0)
        + a10 * vec4(-8.0, 15.0, 28.0, 26.0)
        + a11 * vec4(-113.0, -67.0, -118.0, -35.0)
        + a12 * vec4(17.0, 0.0, 0.0, 27.0)
        + a13 * vec4(18.0, 0.0, 17.0, 27.0));
    vec4 b3 = activate_hidden(vec4(1926.0, 0.0, 0.0, 0.0)
        + a4 * vec4(0.0, -21.0, 8.0, 0.0)
        + a5 * vec4(0.0, -16.0, 28.0, 0.0)
        + a8 * vec4(-8.0, 0.0, 0.0, -8.0)
        + a9 * vec4(-6.0, 19.0, 0.0, 18.0)
        + a10 * vec4(-113.0, -118.0, -67.0, -35.0)
        + a11 * vec4(-8.0, 28.0, 15.0, 26.0)
        + a12 * vec4(18.0, 17.0, 0.0, 27.0)
        + a13 * vec4(17.0, 0.0, 0.0, 27.0));
    vec4 b4 = activate_hidden(vec4(3467.0, 0.0, 0.0, 0.0)
        + a4 * vec4(-25.0, -5.0, -6.0, 0.0)
        + a5 * vec4(-3.0, -6.0, -4.0, 0.0)
        + a8 * vec4(60.0, 13.0, 10.0, 38.0)
        + a9 * vec4(-38.0, -28.0, -3.0, -37.0)
        + a10 * vec4(-52.0, -11.0, 0.0, 0.0)
        + a11 * vec4(-69.0, 0.0, 23.0, 0.0)
        + a12 * vec4(-107.0, 0.0, 0.0, 0.0)
        + a13 * vec4(-21.0, -21.0, 25.0, 90.0));
    vec4 b5 = activate_hidden(vec4(3467.0, 0.0, 0.0, 0.0)
        + a4 * vec4(-3.0, -4.0, -6.0, 0.0)
        + a5 * vec4(-25.0, -6.0, -5.0, 0.0)
        + a8 * vec4(-38.0, -3.0, -28.0, -37.0)
        + a9 * vec4(60.0, 10.0, 13.0, 38.0)
        + a10 * vec4(-69.0, 23.0, 0.0, 0.0)
        + a11 * vec4(-52.0, 0.0, -11.0, 0.0)
        + a12 * vec4(-21.0, 25.0, -21.0, 90.0)
        + a13 * vec4(-107.0, 0.0, 0.0, 0.0));
    vec4 b6 = activate_hidden(vec4(6366.0, 0.0, 0.0, 0.0)
        + a4 * vec4(0.0, -30.0, -8.0, -17.0)
        + a5 * vec4(-22.0, -25.0, 0.0, -28.0)
        + a8 * vec4(-16.0, 20.0, -63.0, -9.0)
        + a9 * vec4(4.0, -6.0, -17.0, 10.0)
        + a10 * vec4(16.0, -19.0, -69.0, -37.0)
        + a11 * vec4(-35.0, 62.0, 51.0, 0.0)
        + a12 * vec4(-91.0, -54.0, 0.0, -46.0)
        + a13 * vec4(0.0, 28.0, 0.0, 0.0));
    vec4 b7 = activate_hidden(vec4(6366.0, 0.0, 0.0, 0.0)
        + a4 * vec4(-22.0, 0.0, -25.0, -28.0)
        + a5 * vec4(0.0, -8.0, -30.0, -17.0)
        + a8 * vec4(4.0, -17.0, -6.0, 10.0)
        + a9 * vec4(-16.0, -63.0, 20.0, -9.0)
        + a10 * vec4(-35.0, 51.0, 62.0, 0.0)
        + a11 * vec4(16.0, -69.0, -19.0, -37.0)
        + a12 * vec4(0.0, 0.0, 28.0, 0.0)
        + a13 * vec4(-91.0, 0.0, -54.0, -46.0));
    y0 = activate_output(vec4(-1731.0, 0.0, 0.0, 0.0)
        + b2 * vec4(2.0, 4.0, 0.0, 0.0)
        + b3 * vec4(36.0, -17.0, 0.0, 0.0)
        + b4 * vec4(6.0, 17.0, 0.0, 0.0)
        + b5 * vec4(-13.0, 57.0, 0.0, 0.0)
        + b6 * vec4(4.0, 21.0, 0.0, 0.0)
        + b7 * vec4(21.0, 12.0, 0.0, 0.0));
    y1 = activate_output(vec4(-1731.0, 0.0, 0.0, 0.0)
        + b2 * vec4(36.0, 0.0, -17.0, 0.0)
        + b3 * vec4(2.0, 0.0, 4.0, 0.0)
        + b4 * vec4(-13.0, 0.0, 57.0, 0.0)
        + b5 * vec4(6.0, 0.0, 17.0, 0.0)
        + b6 * vec4(21.0, 0.0, 12.0, 0.0)
        + b7 * vec4(4.0, 0.0, 21.0, 0.0));
    y2 = activate_output(vec4(-1167.0, 0.0, 0.0, 0.0)
        + b2 * vec4(0.0, 0.0, 11.0, 0.0)
        + b3 * vec4(0.0, 11.0, 0.0, 0.0)
        + b4 * vec4(-7.0, 0.0, 39.0, 0.0)
        + b5 * vec4(-7.0, 39.0, 0.0, 0.0)
        + b6 * vec4(17.0, 0.0, 5.0, -19.0)
        + b7 * vec4(17.0, 5.0, 0.0, -19.0));
}

// The eight edge strengths of a pixel, in 4 bits each. The high halves of the four bytes are for
// east, west, south and north, and the low halves for SE, SW, NE and NW.
vec4 analyse(vec2 pixel) {
    vec4 horizontal, vertical, diagonal;
    edge_strengths(pixel, 32.0 * STYLE, horizontal, vertical, diagonal);
    return (16.0 * vec4(horizontal.xy, vertical.xz) + diagonal) / 255.0;
}

vec4 shade() {
    return analyse(OUTPUT_PIXEL);
}
#endif
