// Written by `cargo xtask shaders` for cut-max-repeats.slang. Do not edit.
// cut-max after undouble, pass 3 of 3: the blend.
#define PRECOMPUTE vec4(1.0 / OUTPUT_SIZE, 0.0, 0.0)
#define HOIST_1 floor(vec4(STAGE_SIZE, OUTPUT_SIZE) + 0.5)
#define HOIST_2 vec4(OUTPUT_SIZE / STAGE_SIZE, 0.5 - 0.5 * ALIGN, SOFTNESS)
#define PARAMETERS PARAMETER(retrocut_softness, 0.0) PARAMETER(retrocut_style, 0.0) PARAMETER(retrocut_align, 0.0)
#define SOFTNESS retrocut_softness
#define STYLE retrocut_style
#define ALIGN retrocut_align
#define STAGE_OVER_SOURCE vec2(0.5, 0.5)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#define STAGE_TEXTURE PassPrev3Texture
#define STAGE_TEXTURE_SIZE PassPrev3TextureSize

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
#define BLOCK_OF(mark) unpack_block((mark).a)
// Step 4 of cut-max: interpolates the distances from the region of each of four input pixels, and
// gives most of the weight to the nearest. It reads the layout of cut-max-cells.inc, and the including
// file must define BLOCK_OF(mark) as for that. Vectors have a component for each corner of the cell.

// The size of this row's blocks of repeated pixels. Each block is one pixel of the game.
vec2 block;

vec3 input_colour(vec2 pixel) {
    return stage_input(pixel * block + floor(0.5 * block)).rgb;
}

// The mean of the input pixels under an output pixel, for scalers whose own blend reads too few
// pixels to shrink a picture. It is that of src/primitives/area.rs. The including file must define
// input_colour(pixel).

// The most pixels in a mean, as GLSL ES 1.00 needs a constant loop bound.
#define MAX_AREA 16384

// Whether a picture shrinks, given the size of an output pixel in input pixels.
bool shrinks(vec2 footprint) {
    return max(footprint.x, footprint.y) > 1.00005;
}

vec3 area_mean(vec2 centre, vec2 footprint) {
    vec2 reach = 0.5 * max(footprint, 1.0);
    vec2 start = centre + 0.5 - reach;
    vec2 end = centre + 0.5 + reach;
    vec2 pixel = floor(start);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < MAX_AREA; i++) {
        vec2 covered = min(pixel + 1.0, end) - max(pixel, start);
        sum += covered.x * covered.y * vec4(input_colour(pixel), 1.0);
        pixel = pixel.x + 1.0 < end.x ? pixel + vec2(1.0, 0.0) : vec2(floor(start.x), pixel.y + 1.0);
        if (pixel.y >= end.y) break;
    }
    return sum.rgb / sum.a;
}

// `cell` is the input pixel at the cell's top left corner, and `at` the position in the cell.
vec3 blend(vec2 cell, vec2 at, float crisp) {
    vec2 texel = 2.0 * cell;
    vec4 a = source(texel);
    vec4 b = SOURCE_NEAR(texel, 2, 0);
    vec4 c = SOURCE_NEAR(texel, 0, 2);
    vec4 d = SOURCE_NEAR(texel, 2, 2);
    vec4 horizontal = SOURCE_NEAR(texel, 1, 0);
    vec4 vertical = SOURCE_NEAR(texel, 0, 1);
    vec4 diagonal = SOURCE_NEAR(texel, 1, 1);

    vec4 bilinear = vec4(1.0 - at.x, at.x, 1.0 - at.x, at.x) * vec4(1.0 - at.yy, at.yy);
    vec4 stored = (bilinear * horizontal).yxwz + (bilinear * vertical).zwxy + (bilinear * diagonal).wzyx;
    // The offset of the stored distances cancels, except for each corner's own share. A corner with
    // no bilinear weight is put far away, so that it cannot be the nearest.
    vec4 distances = stored * (255.0 / 32.0) + 0.5 * bilinear + 8.0 * step(bilinear, vec4(0.0));
    float nearest = min(min(distances.x, distances.y), min(distances.z, distances.w));
    float steepness = mix(min(crisp, 6.0), crisp, dot(bilinear, vec4(a.a, b.a, c.a, d.a)));
    vec4 w = bilinear * exp(steepness * (nearest - distances));
    return (w.x * a.rgb + w.y * b.rgb + w.z * c.rgb + w.w * d.rgb) / (w.x + w.y + w.z + w.w);
}

vec4 shade() {
    vec2 output_size = HOISTED_1.zw;
    vec2 per_output = PRECOMPUTED.xy;
    block = BLOCK_OF(stage_input(vec2(0.0, floor(POSITION.y + NUDGE.y + 0.5))));
    vec2 size = floor(HOISTED_1.xy / block + 0.5);
    vec2 footprint = size * per_output;

    // The position is worked out in whole numbers. An edge can be so steep that a rounding error
    // would show, where an output pixel lies exactly on a side of its cell.
    vec2 pixel = floor((POSITION + HOISTED_2.z) * HOISTED_2.xy + 0.5 - HOISTED_2.z);
    vec2 place = pixel * size + HOISTED_2.z * (size - output_size);
    if (shrinks(footprint) || size == output_size) {
        return vec4(area_mean(place * per_output, footprint), 1.0);
    }
    place = clamp(place, vec2(0.0), (size - 1.0) * output_size);
    vec2 cell = floor((place + 0.25) * per_output);

    float width = max(max(footprint.x, footprint.y), 1.0 / 16.0);
    float scale = 1.0 / mix(width, 1.0, HOISTED_2.w);
    float crisp = (1.0 + 0.8 * clamp(scale - 4.0, 0.0, 0.5)) * max(4.9 * scale - 9.7, 2.0 * scale - 2.0);
    // The last pixel of a block has the next blocks as its neighbours.
    return vec4(blend((cell + 1.0) * block - 1.0, (place - cell * output_size) * per_output, crisp), 1.0);
}
#endif
