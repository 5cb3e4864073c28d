// Written by `cargo xtask shaders` for cut-max-gather-repeats.slang. Do not edit.
// cut-max after undouble, pass 2 of 3: the cells.
#define PARAMETERS PARAMETER(retrocut_softness, 0.0) PARAMETER(retrocut_style, 0.0) PARAMETER(retrocut_align, 0.0)
#define SOFTNESS retrocut_softness
#define STYLE retrocut_style
#define ALIGN retrocut_align
#define STAGE_OVER_SOURCE vec2(0.5, 0.5)
#define UNSCALED_OVER_FRAME vec2(1.0, 1.0)
#define STAGE_TEXTURE PassPrev2Texture
#define STAGE_TEXTURE_SIZE PassPrev2TextureSize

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
// Step 3 of cut-max, which lays out each cell so that the blend needs only seven reads. It reads the
// layout of cut-max-analysis.inc, and the including file must define BLOCK_OF(mark) as for that.
//
// Each input pixel gets 2 by 2 texels. The first has its sharpened colour, with its crispness in
// alpha. The others are for the cell whose top left corner it is, and have a byte for each corner:
//
//   top right     the distance from the region of its horizontal neighbour, in 32nds, plus 16
//   bottom left   the same for its vertical neighbour
//   bottom right  the same for its diagonal neighbour

struct Texel {
    vec4 distances;
    vec2 nibbles;
};

// One of a pixel's two texels: 0 for the left one, and 1 for the right.
Texel unpack(vec2 pixel, float quarter) {
    vec2 size = floor(STAGE_SIZE + 0.5);
    vec4 bytes = floor(source(min(pixel, size - 1.0) + vec2(quarter * size.x, 0.0)) * 255.0 + 0.5);
    vec4 high = floor(bytes / 4.0);
    vec4 low = bytes - 4.0 * high;
    return Texel(high - 8.0, 4.0 * low.xz + low.yw);
}

vec3 levels(vec2 pixel) {
    return floor(stage_input(pixel).rgb * 255.0 + 0.5);
}

// cut-max's distance between two colours from 0 to 255: |dR| + |dG| + |dB|, less some noise.
float colour_distance(vec3 a, vec3 b) {
    vec3 difference = abs(a - b);
    return max(difference.r + difference.g + difference.b - 6.0, 0.0);
}

// Whether one edge runs through two opposite sides of a cell.
bool is_split(vec2 cell) {
    vec3 a = levels(cell);
    vec3 b = levels(cell + vec2(1.0, 0.0));
    vec3 c = levels(cell + vec2(0.0, 1.0));
    vec3 d = levels(cell + 1.0);
    vec2 first = vec2(colour_distance(a, b), colour_distance(a, c));
    vec2 second = vec2(colour_distance(c, d), colour_distance(b, d));
    return any(lessThan(4.0 * max(first, second) + 0.5, min(first, second).yx));
}

vec3 sharpened(vec2 pixel, vec2 amounts) {
    vec2 block = BLOCK_OF(stage_input(vec2(0.0, pixel.y)));
    vec2 middle = floor((pixel + 0.5) / block) * block + floor(0.5 * block);
    vec3 own = levels(middle);
    vec3 across = 2.0 * own - levels(middle + vec2(block.x, 0.0)) - levels(middle - vec2(block.x, 0.0));
    vec3 down = 2.0 * own - levels(middle + vec2(0.0, block.y)) - levels(middle - vec2(0.0, block.y));
    float share = STYLE * floor(16.0 * (1.0 - SOFTNESS) + 0.5);
    return own + floor((amounts.x * across + amounts.y * down) * (share / 512.0) + 0.5);
}

// One bit of each corner's border flags.
vec4 flag(vec4 flags, vec4 bit) {
    vec4 above = floor(flags / bit + 1.0 / 32.0);
    return above - 2.0 * floor(above / 2.0);
}

vec4 shade() {
    vec2 texel = OUTPUT_PIXEL;
    vec2 pixel = floor(texel / 2.0);
    vec2 part = texel - 2.0 * pixel;
    Texel a = unpack(pixel, 0.0);
    Texel a_diagonal = unpack(pixel, 1.0);
    if (part.x + part.y < 0.5) {
        return vec4(sharpened(pixel, a.nibbles) / 255.0, a_diagonal.nibbles.x / 15.0);
    }
    Texel b = unpack(pixel + vec2(1.0, 0.0), 0.0);
    Texel b_diagonal = unpack(pixel + vec2(1.0, 0.0), 1.0);
    Texel c = unpack(pixel + vec2(0.0, 1.0), 0.0);
    Texel c_diagonal = unpack(pixel + vec2(0.0, 1.0), 1.0);
    Texel d = unpack(pixel + 1.0, 0.0);
    Texel d_diagonal = unpack(pixel + 1.0, 1.0);

    // A border is pinned if the pixels on both sides see it as level.
    vec4 flags = vec4(a_diagonal.nibbles.y, b_diagonal.nibbles.y, c_diagonal.nibbles.y, d_diagonal.nibbles.y);
    vec4 across = flag(flags, vec4(8.0, 4.0, 8.0, 4.0));
    vec4 down = flag(flags, vec4(2.0, 2.0, 1.0, 1.0));
    across *= across.yxwz;
    down *= down.zwxy;

    vec4 horizontal = mix(vec4(a.distances.x, b.distances.y, c.distances.x, d.distances.y), vec4(20.0), across);
    vec4 vertical = mix(vec4(a.distances.z, b.distances.z, c.distances.w, d.distances.w), vec4(20.0), down);
    vec4 diagonal = vec4(a_diagonal.distances.x, b_diagonal.distances.y, c_diagonal.distances.z, d_diagonal.distances.w);
    if (is_split(pixel) || across.x * across.w + down.x * down.w > 0.5) diagonal = horizontal + vertical;
    return (mix(horizontal, mix(vertical, diagonal, part.x), part.y) + 16.0) / 255.0;
}
#endif
