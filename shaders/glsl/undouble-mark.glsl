// Written by `cargo xtask shaders` for undouble-mark.slang. Do not edit.
// undouble, pass 4 of 4. It picks the factors, and draws what undouble-block.inc describes.
// The rules and their numbers are those of src/filters/undouble/factor.rs and measure.rs.
#define PARAMETERS
#define ALIGN 0.0
#define STAGE_OVER_SOURCE vec2(1.0, 1.0)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#define STAGE_TEXTURE PassPrev4Texture
#define STAGE_TEXTURE_SIZE PassPrev4TextureSize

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
// What undouble's four passes share. The rules are those of src/filters/undouble.
//
// The first three draw only a few columns, with a byte of results in the alpha of each pixel. An
// *edge* at x is a difference between the pixels x - 1 and x of a row.
// undouble's result as a shader: the frame as it came, with a mark in the alpha of each row's first
// pixel. The mark gives the columns and the rows of the blocks of repeated pixels in that row.

float pack_block(vec2 block) {
    return (block.x + 16.0 * block.y) / 255.0;
}

vec2 unpack_block(float alpha) {
    float byte = floor(alpha * 255.0 + 0.5);
    float rows = floor((byte + 0.5) / 16.0);
    return vec2(byte - 16.0 * rows, rows);
}

// Whether even a factor of 2 would leave too small a picture, on both axes.
bool is_too_small_to_repeat(vec2 frame_size) {
    return frame_size.x < 319.5 && frame_size.y < 287.5;
}

// The first pass splits each row into this many segments.
#define SEGMENTS 16.0
// GLSL ES 1.00 needs a constant bound for the loops over a side of the frame.
#define MAX_SIDE 8192
#define FRAME_SIZE floor(SOURCE_SIZE + 0.5)

// A whole number modulo another. The half keeps an inexact division from crossing a whole number.
#define MODULO(number, divisor) ((number) - (divisor) * floor(((number) + 0.5) / (divisor)))

float byte_at(float x, float y) {
    return floor(source(vec2(x, y)).a * 255.0 + 0.5);
}

vec4 result(float byte) {
    return vec4(byte / 255.0);
}

// What is known of a row or of a segment. That of a row is the maximum over its segments.
struct Facts {
    // 1 for each of 2, 4, 8 and 16 that does not divide the place of some edge.
    vec4 off_powers;
    // The same for 3, 5 and 7.
    vec3 off_primes;
    // 1 if it differs from the row above, and 2 if it also starts an edge.
    float change;
};
#define NO_FACTS Facts(vec4(0.0), vec3(0.0), 0.0)

Facts join(Facts a, Facts b) {
    return Facts(max(a.off_powers, b.off_powers), max(a.off_primes, b.off_primes), max(a.change, b.change));
}

// An edge off one grid of powers of two is off all the wider ones, so their count is enough.
float pack_facts(Facts facts) {
    return dot(facts.off_powers, vec4(1.0)) + 5.0 * facts.change + dot(facts.off_primes, vec3(16.0, 32.0, 64.0));
}

Facts unpack_facts(float byte) {
    float low = MODULO(byte, 16.0);
    vec4 off_powers = step(vec4(3.5, 2.5, 1.5, 0.5), vec4(MODULO(low, 5.0)));
    vec3 bits = floor(byte / vec3(16.0, 32.0, 64.0));
    return Facts(off_powers, MODULO(bits, 2.0), floor((low + 0.5) / 5.0));
}

// Whether all the edges lie at multiples of `period`, which is a factor or twice one.
bool fits_columns(Facts facts, float period) {
    vec4 powers = step(MODULO(vec4(period), vec4(2.0, 4.0, 8.0, 16.0)), vec4(0.5));
    vec3 primes = step(MODULO(vec3(period), vec3(3.0, 5.0, 7.0)), vec3(0.5));
    return dot(powers, facts.off_powers) + dot(primes, facts.off_primes) < 0.5;
}

// Whether row `y` repeats the one above, or may differ from it with this factor.
bool fits_rows(Facts facts, float factor, float y) {
    return facts.change < 0.5 || MODULO(y, factor) < 0.5;
}

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    // Only the first pixel of a row needs the mark.
    float largest = pixel.x < 0.5 ? min(FRAME_SIZE.x - 1.0, 8.0) : 0.0;

    // In each vector, x is for the column factor and y for the row factor. A larger factor replaces a smaller one.
    vec2 fine = vec2(1.0);
    vec2 certain = vec2(1.0);
    for (int i = 2; i < MAX_SIDE; i++) {
        float factor = float(i);
        if (factor > largest) break;
        vec2 tally = vec2(byte_at(factor, 0.0), byte_at(factor, 1.0));
        vec2 fits = step(127.5, tally);
        vec2 evidence = tally - 128.0 * fits;
        vec2 is_fallback = step(vec2(512.0, 448.0), FRAME_SIZE) * float(i == 2);
        fine = mix(fine, vec2(factor), fits * max(step(vec2(FRAME_SIZE.x < 480.0 ? 15.5 : 2.5, 2.5), evidence), is_fallback));
        bool is_doubtful = fits.x < 0.5 && FRAME_SIZE.x < 240.0 * factor;
        certain = mix(certain, vec2(factor), step(vec2(is_doubtful ? 63.5 : 15.5, 15.5), evidence));
    }
    vec2 coarse = max(certain, fine);

    // The row takes the fine factors if any row within the margin does not fit the coarse ones.
    float margin = coarse.y * max(floor(6.5 / coarse.y), 1.0);
    float top = pixel.y - MODULO(pixel.y, coarse.y);
    float end = coarse == fine ? 0.0 : min(top + coarse.y + margin, FRAME_SIZE.y);
    vec2 block = coarse;
    for (int i = 0; i < MAX_SIDE; i++) {
        float y = max(top - margin, 0.0) + float(i);
        if (y >= end) break;
        Facts facts = unpack_facts(byte_at(0.0, y));
        if (!fits_columns(facts, coarse.x) || !fits_rows(facts, coarse.y, y)) block = fine;
    }
    return vec4(stage_input(pixel).rgb, pack_block(block));
}
#endif
