// Written by `cargo xtask shaders` for cut-hq-repeats.slang. Do not edit.
// cut-hq after undouble, pass 3 of 3: the blend, in the coordinates of the game's own pixels.
//
// Each of those is a block of input pixels, which all have its colour and its analysis. The last
// pixel of a block has the next blocks as its neighbours, so its cell is the one to blend.
// The most sharpness that keeps a scrolling line from shimmering, for the scale of each axis. A
// whole scale sets no limit.
#define SHARPNESS_LIMITS(scale) (0.05 + 0.25 * (scale) + step(abs((scale) - floor((scale) + 0.5)), vec2(0.00005)))
#define PRECOMPUTE vec4(SHARPNESS, 0.5 - 0.5 * ALIGN, 0.0, 0.0)
#define HOIST_1 vec4(STAGE_SIZE, OUTPUT_SIZE / STAGE_SIZE)
#define HOIST_2 vec4(STAGE_SIZE / OUTPUT_SIZE, 0.0, 0.0)
#define PARAMETERS PARAMETER(retrocut_sharpness, 1.0) PARAMETER(retrocut_style, 0.0) PARAMETER(retrocut_align, 0.0)
#define SHARPNESS retrocut_sharpness
#define STYLE retrocut_style
#define ALIGN retrocut_align
#define STAGE_OVER_SOURCE vec2(0.5, 0.5)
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
// Step 3 of cut-hq: a bilinear blend of four input pixels, in which a corner loses weight near the
// corners that see an edge towards it. It reads the layout of cut-hq-cells.inc. The weights and edge
// strengths are vectors with a component for each of the corners A, B, C and D.

// `cell` is the input pixel at the cell's top left corner, and `at` the position in the cell.
vec3 blend(vec2 cell, vec2 at, float sharpness) {
    vec2 texel = 2.0 * cell;
    vec4 a = source(texel);
    vec4 b = SOURCE_NEAR(texel, 3, 0);
    vec4 c = SOURCE_NEAR(texel, 0, 2);
    vec4 d = SOURCE_NEAR(texel, 3, 2);
    vec4 bytes = SOURCE_NEAR(texel, 0, 1) * 255.0;

    // Edge strengths are stored in eighths, plus 4. That offset is subtracted from their weighted
    // sum.
    vec4 horizontal = vec4(a.a, b.a, c.a, d.a) * 255.0;
    vec4 vertical = floor(bytes / 16.0 + 1.0 / 32.0);
    vec4 diagonal = bytes - 16.0 * vertical;

    vec4 bilinear = vec4(1.0 - at.x, at.x, 1.0 - at.x, at.x) * vec4(1.0 - at.yy, at.yy);
    vec4 penalty = (bilinear * horizontal).yxwz + (bilinear * vertical).zwxy + (bilinear * diagonal).wzyx;
    vec4 weight_scale = max(1.0 - sharpness / 8.0 * (penalty - 4.0 * (1.0 - bilinear)), 0.25);
    weight_scale *= weight_scale;
    vec4 w = bilinear * weight_scale * weight_scale;
    return (w.x * a.rgb + w.y * b.rgb + w.z * c.rgb + w.w * d.rgb) / (w.x + w.y + w.z + w.w);
}

// GLSL ES 1.00 needs a constant loop bound.
#define MAX_ROUNDS 16384

// The columns and the rows of the blocks in this output row.
vec2 marked_block() {
    if (is_too_small_to_repeat(HOISTED_1.xy)) return vec2(1.0);
    float row = floor(POSITION.y + NUDGE.y + 0.5);
    return floor(source(vec2(1.0, 2.0 * row + 1.0)).xy * 255.0 + 0.5);
}

// The colour of one of the `parts` of this output pixel. It has several only if the picture shrinks.
// Each is then no larger than a block, and a blend with no sharpness gives the mean of what it covers.
vec3 blend_part(vec2 block, vec2 part, vec2 parts) {
    vec2 per_block = 1.0 / block;
    vec2 footprint = HOISTED_2.xy * per_block;
    vec2 part_size = max(footprint, 1.0) / parts;
    vec2 centre = (POSITION + PRECOMPUTED.y) * per_block - PRECOMPUTED.y;
    vec2 at = clamp(centre + (part + 0.5 - 0.5 * parts) * part_size, vec2(0.0), HOISTED_1.xy * per_block - 1.0);
    vec2 cell = floor(at);
    vec2 limits = SHARPNESS_LIMITS(HOISTED_1.zw * block);
    float sharpness = parts == vec2(1.0) ? min(PRECOMPUTED.x, min(limits.x, limits.y)) : 0.0;
    return blend((cell + 1.0) * block - 1.0, clamp((at - cell - 0.5) / part_size + 0.5, 0.0, 1.0), sharpness);
}

vec4 shade() {
    // The first round guesses that no pixel repeats, so that the blend's reads do not depend on the
    // mark's. A wrong guess costs a round, and a dependent read costs more on a software GPU.
    vec2 block = vec2(1.0);
    vec2 part = vec2(0.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < MAX_ROUNDS; i++) {
        vec2 marked = marked_block();
        if (marked == block) {
            vec2 parts = ceil(HOISTED_2.xy / block - 0.00005);
            sum += vec4(blend_part(block, part, parts), 1.0);
            part = part.x < parts.x - 1.5 ? part + vec2(1.0, 0.0) : vec2(0.0, part.y + 1.0);
            if (part.y > parts.y - 0.5) break;
        }
        block = marked;
    }
    return sum / sum.a;
}
#endif
