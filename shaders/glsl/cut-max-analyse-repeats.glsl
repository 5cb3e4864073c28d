// Written by `cargo xtask shaders` for cut-max-analyse-repeats.slang. Do not edit.
// cut-max after undouble, pass 1 of 3: the network.
#define TOP_HALF_ONLY
#pragma parameter retrocut_softness "CUT-MAX edge softness" 0.0 0.0 1.0 0.05
#pragma parameter retrocut_style "Edges tuned for 3D" 0.0 0.0 1.0 1.0
#pragma parameter retrocut_align "Align: 0 centre 1 corner" 0.0 0.0 1.0 1.0
#define PARAMETERS PARAMETER(retrocut_softness, 0.0) PARAMETER(retrocut_style, 0.0) PARAMETER(retrocut_align, 0.0)
#define SOFTNESS retrocut_softness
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
// Steps 1 and 2 of cut-max: a pixel's distance from the region of each neighbour's colour.
//
// Colour distances around the pixel go through a network of cut-max-network.inc. Each channel of
// the network is a vec4, with a value for each mirror image of the pixel's surroundings. All values
// are integers below 2^24, which floats hold exactly, so the results are those of
// src/filters/cut_max/reference.rs. The including file must define BLOCK_OF(mark), which gives the
// size of a row's blocks of repeated pixels from that row's first pixel.
//
// The target is twice the input's size, and only its top half is drawn. A pixel's results take two
// texels, one in the left quarter and one in the right. Each byte has a distance in its top six bits:
//
//   left   east, west, south, north; the low bits hold the sharpening of each axis
//   right  SE, SW, NE, NW; the low bits hold the crispness, and then a flag for each border

// The middle of the block that is analysed, and the size of the blocks.
vec2 origin;
vec2 block;
#define LEVELS(x, y) floor(source(origin + vec2(x, y) * block).rgb * 255.0 + 0.5)

// cut-max's distance between two colours from 0 to 255: |dR| + |dG| + |dB|, less some noise.
float colour_distance(vec3 a, vec3 b) {
    vec3 difference = abs(a - b);
    return max(difference.r + difference.g + difference.b - 6.0, 0.0);
}
// Finds the level borders of a pixel, as level_borders and is_long_border in src/filters/cut_max do.
// Each vector has a component for east, west, south and north, and a condition is 0 or 1.

struct Border {
    // The colour distance across the border, at the pixel.
    vec4 contrast;
    vec4 is_level;
    // Whether the pixel's line has had one colour so far, and no pixel across the border near it.
    vec4 is_long;
    // Whether the pixel's colour has run along the border up to here.
    vec4 is_running;
};

// Whether a < b, for multiples of an eighth.
vec4 is_less(vec4 a, vec4 b) {
    return step(a + 0.0625, b);
}

// The other arguments are the distances to the next pixels of the two lines. Of each couple, one must
// be small.
Border start_border(vec4 contrast, vec4 own_ahead, vec4 other_behind, vec4 own_behind, vec4 other_ahead) {
    vec4 unevenness = max(min(own_ahead, other_behind), min(own_behind, other_ahead));
    vec4 is_free = is_less(contrast, max(8.0 * unevenness, mix(40.0, 300.0, STYLE)));
    return Border(contrast, 1.0 - is_free, step(39.5, contrast), vec4(1.0));
}

// One step along the border. The arguments are the pixel's distances to three pixels at that place:
// on its own line, on the line across the border, and on the line beyond that.
void follow(inout Border border, vec4 own, vec4 across, vec4 beyond) {
    vec4 is_own = is_less(2.0 * own, border.contrast);
    vec4 crosses = is_less(across, mix(0.5, 0.875, STYLE) * border.contrast);
    vec4 is_corner = is_own * is_less(2.0 * beyond, border.contrast);
    border.is_level *= 1.0 - border.is_running * crosses * (1.0 - is_corner);
    border.is_running *= is_own * (1.0 - crosses);
    border.is_long *= (1.0 - is_less(border.contrast, 8.0 * own)) * (1.0 - is_less(4.0 * across, border.contrast));
    border.is_level *= max(border.is_running, 1.0 - STYLE);
}

struct Analysis {
    // The distances towards the horizontal, vertical and diagonal neighbour of each mirror image.
    vec4 output0, output1, output2;
    // The crispness, and the sharpening of each axis.
    vec4 output3, output4, output5;
    Border border;
};

float largest(vec4 v) {
    return max(max(v.x, v.y), max(v.z, v.w));
}

float normalising_gain(float peak) {
    return floor(131072.5 / (peak + 16.0));
}

vec4 compressed(vec4 distances, float gain) {
    vec4 normalised = floor(distances * (gain / 1024.0) + 0.5);
    return min(min(normalised, floor(normalised / 4.0) + 15.0), 42.0);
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

vec4 activate(vec4 sums, float unit, float least, float most) {
    return clamp(scaled_images(sums, unit), least, most);
}

vec4 activate_hidden(vec4 sums) {
    return hadamard(activate(sums, 128.0, 0.0, 63.0));
}

// Written by `cargo xtask train`. Do not edit.
Analysis analyse() {
    Analysis result;
    vec3 p04 = LEVELS(-5, -1);
    vec3 p05 = LEVELS(-5, 0);
    vec3 p06 = LEVELS(-5, 1);
    vec3 p14 = LEVELS(-4, -1);
    vec3 p15 = LEVELS(-4, 0);
    vec3 p16 = LEVELS(-4, 1);
    vec3 p23 = LEVELS(-3, -2);
    vec3 p24 = LEVELS(-3, -1);
    vec3 p25 = LEVELS(-3, 0);
    vec3 p26 = LEVELS(-3, 1);
    vec3 p27 = LEVELS(-3, 2);
    vec3 p32 = LEVELS(-2, -3);
    vec3 p33 = LEVELS(-2, -2);
    vec3 p34 = LEVELS(-2, -1);
    vec3 p35 = LEVELS(-2, 0);
    vec3 p36 = LEVELS(-2, 1);
    vec3 p37 = LEVELS(-2, 2);
    vec3 p38 = LEVELS(-2, 3);
    vec3 p40 = LEVELS(-1, -5);
    vec3 p41 = LEVELS(-1, -4);
    vec3 p42 = LEVELS(-1, -3);
    vec3 p43 = LEVELS(-1, -2);
    vec3 p44 = LEVELS(-1, -1);
    vec3 p45 = LEVELS(-1, 0);
    vec3 p46 = LEVELS(-1, 1);
    vec3 p47 = LEVELS(-1, 2);
    vec3 p48 = LEVELS(-1, 3);
    vec3 p49 = LEVELS(-1, 4);
    vec3 p4a = LEVELS(-1, 5);
    vec3 p50 = LEVELS(0, -5);
    vec3 p51 = LEVELS(0, -4);
    vec3 p52 = LEVELS(0, -3);
    vec3 p53 = LEVELS(0, -2);
    vec3 p54 = LEVELS(0, -1);
    vec3 p55 = LEVELS(0, 0);
    vec3 p56 = LEVELS(0, 1);
    vec3 p57 = LEVELS(0, 2);
    vec3 p58 = LEVELS(0, 3);
    vec3 p59 = LEVELS(0, 4);
    vec3 p5a = LEVELS(0, 5);
    vec3 p60 = LEVELS(1, -5);
    vec3 p61 = LEVELS(1, -4);
    vec3 p62 = LEVELS(1, -3);
    vec3 p63 = LEVELS(1, -2);
    vec3 p64 = LEVELS(1, -1);
    vec3 p65 = LEVELS(1, 0);
    vec3 p66 = LEVELS(1, 1);
    vec3 p67 = LEVELS(1, 2);
    vec3 p68 = LEVELS(1, 3);
    vec3 p69 = LEVELS(1, 4);
    vec3 p6a = LEVELS(1, 5);
    vec3 p72 = LEVELS(2, -3);
    vec3 p73 = LEVELS(2, -2);
    vec3 p74 = LEVELS(2, -1);
    vec3 p75 = LEVELS(2, 0);
    vec3 p76 = LEVELS(2, 1);
    vec3 p77 = LEVELS(2, 2);
    vec3 p78 = LEVELS(2, 3);
    vec3 p83 = LEVELS(3, -2);
    vec3 p84 = LEVELS(3, -1);
    vec3 p85 = LEVELS(3, 0);
    vec3 p86 = LEVELS(3, 1);
    vec3 p87 = LEVELS(3, 2);
    vec3 p94 = LEVELS(4, -1);
    vec3 p95 = LEVELS(4, 0);
    vec3 p96 = LEVELS(4, 1);
    vec3 pa4 = LEVELS(5, -1);
    vec3 pa5 = LEVELS(5, 0);
    vec3 pa6 = LEVELS(5, 1);
    float p04p55 = colour_distance(p04, p55);
    float p05p55 = colour_distance(p05, p55);
    float p06p55 = colour_distance(p06, p55);
    float p14p55 = colour_distance(p14, p55);
    float p15p55 = colour_distance(p15, p55);
    float p16p55 = colour_distance(p16, p55);
    float p23p55 = colour_distance(p23, p55);
    float p24p55 = colour_distance(p24, p55);
    float p25p55 = colour_distance(p25, p55);
    float p26p55 = colour_distance(p26, p55);
    float p27p55 = colour_distance(p27, p55);
    float p32p55 = colour_distance(p32, p55);
    float p33p44 = colour_distance(p33, p44);
    float p33p55 = colour_distance(p33, p55);
    float p34p45 = colour_distance(p34, p45);
    float p34p55 = colour_distance(p34, p55);
    float p35p55 = colour_distance(p35, p55);
    float p36p45 = colour_distance(p36, p45);
    float p36p55 = colour_distance(p36, p55);
    float p37p46 = colour_distance(p37, p46);
    float p37p55 = colour_distance(p37, p55);
    float p38p55 = colour_distance(p38, p55);
    float p40p55 = colour_distance(p40, p55);
    float p41p55 = colour_distance(p41, p55);
    float p42p55 = colour_distance(p42, p55);
    float p43p54 = colour_distance(p43, p54);
    float p43p55 = colour_distance(p43, p55);
    float p44p45 = colour_distance(p44, p45);
    float p44p54 = colour_distance(p44, p54);
    float p44p55 = colour_distance(p44, p55);
    float p45p46 = colour_distance(p45, p46);
    float p45p54 = colour_distance(p45, p54);
    float p45p55 = colour_distance(p45, p55);
    float p45p56 = colour_distance(p45, p56);
    float p45p65 = colour_distance(p45, p65);
    float p46p55 = colour_distance(p46, p55);
    float p46p56 = colour_distance(p46, p56);
    float p47p55 = colour_distance(p47, p55);
    float p47p56 = colour_distance(p47, p56);
    float p48p55 = colour_distance(p48, p55);
    float p49p55 = colour_distance(p49, p55);
    float p4ap55 = colour_distance(p4a, p55);
    float p50p55 = colour_distance(p50, p55);
    float p51p55 = colour_distance(p51, p55);
    float p52p55 = colour_distance(p52, p55);
    float p53p55 = colour_distance(p53, p55);
    float p54p55 = colour_distance(p54, p55);
    float p54p56 = colour_distance(p54, p56);
    float p54p63 = colour_distance(p54, p63);
    float p54p64 = colour_distance(p54, p64);
    float p54p65 = colour_distance(p54, p65);
    float p55p56 = colour_distance(p55, p56);
    float p55p57 = colour_distance(p55, p57);
    float p55p58 = colour_distance(p55, p58);
    float p55p59 = colour_distance(p55, p59);
    float p55p5a = colour_distance(p55, p5a);
    float p55p60 = colour_distance(p55, p60);
    float p55p61 = colour_distance(p55, p61);
    float p55p62 = colour_distance(p55, p62);
    float p55p63 = colour_distance(p55, p63);
    float p55p64 = colour_distance(p55, p64);
    float p55p65 = colour_distance(p55, p65);
    float p55p66 = colour_distance(p55, p66);
    float p55p67 = colour_distance(p55, p67);
    float p55p68 = colour_distance(p55, p68);
    float p55p69 = colour_distance(p55, p69);
    float p55p6a = colour_distance(p55, p6a);
    float p55p72 = colour_distance(p55, p72);
    float p55p73 = colour_distance(p55, p73);
    float p55p74 = colour_distance(p55, p74);
    float p55p75 = colour_distance(p55, p75);
    float p55p76 = colour_distance(p55, p76);
    float p55p77 = colour_distance(p55, p77);
    float p55p78 = colour_distance(p55, p78);
    float p55p83 = colour_distance(p55, p83);
    float p55p84 = colour_distance(p55, p84);
    float p55p85 = colour_distance(p55, p85);
    float p55p86 = colour_distance(p55, p86);
    float p55p87 = colour_distance(p55, p87);
    float p55p94 = colour_distance(p55, p94);
    float p55p95 = colour_distance(p55, p95);
    float p55p96 = colour_distance(p55, p96);
    float p55pa4 = colour_distance(p55, pa4);
    float p55pa5 = colour_distance(p55, pa5);
    float p55pa6 = colour_distance(p55, pa6);
    float p56p65 = colour_distance(p56, p65);
    float p56p66 = colour_distance(p56, p66);
    float p56p67 = colour_distance(p56, p67);
    float p64p65 = colour_distance(p64, p65);
    float p64p73 = colour_distance(p64, p73);
    float p65p66 = colour_distance(p65, p66);
    float p65p74 = colour_distance(p65, p74);
    float p65p76 = colour_distance(p65, p76);
    float p66p77 = colour_distance(p66, p77);
    float peak = largest(max(max(vec4(p55p65, p45p55, p55p65, p45p55), vec4(p55p56, p55p56, p54p55, p54p55)),
        vec4(p55p66, p46p55, p55p64, p44p55)));
    float gain = normalising_gain(peak);
    vec4 a0 = hadamard(compressed(vec4(p55p65, p45p55, p55p65, p45p55), gain));
    vec4 a1 = hadamard(compressed(vec4(p55p75, p35p55, p55p75, p35p55), gain));
    vec4 a2 = hadamard(compressed(vec4(p55p85, p25p55, p55p85, p25p55), gain));
    vec4 a3 = hadamard(floor(0.5 * (compressed(vec4(p55p95, p15p55, p55p95, p15p55), gain) + compressed(vec4(p55pa5, p05p55, p55pa5, p05p55), gain))));
    vec4 a4 = hadamard(compressed(vec4(p55p66, p46p55, p55p64, p44p55), gain));
    vec4 a5 = hadamard(compressed(vec4(p55p77, p37p55, p55p73, p33p55), gain));
    vec4 a6 = hadamard(compressed(vec4(p55p76, p36p55, p55p74, p34p55), gain));
    vec4 a7 = hadamard(compressed(vec4(p55p67, p47p55, p55p63, p43p55), gain));
    vec4 a8 = hadamard(compressed(vec4(p55p86, p26p55, p55p84, p24p55), gain));
    vec4 a9 = hadamard(compressed(vec4(p55p68, p48p55, p55p62, p42p55), gain));
    vec4 a10 = hadamard(floor(0.5 * (compressed(vec4(p55p96, p16p55, p55p94, p14p55), gain) + compressed(vec4(p55pa6, p06p55, p55pa4, p04p55), gain))));
    vec4 a11 = hadamard(floor(0.5 * (compressed(vec4(p55p69, p49p55, p55p61, p41p55), gain) + compressed(vec4(p55p6a, p4ap55, p55p60, p40p55), gain))));
    vec4 a12 = hadamard(compressed(vec4(p55p87, p27p55, p55p83, p23p55), gain));
    vec4 a13 = hadamard(compressed(vec4(p55p78, p38p55, p55p72, p32p55), gain));
    vec4 a14 = hadamard(compressed(vec4(p56p65, p45p56, p54p65, p45p54), gain));
    vec4 a15 = hadamard(compressed(vec4(p66p77, p37p46, p64p73, p33p44), gain));
    vec4 a16 = hadamard(compressed(vec4(p56p66, p46p56, p54p64, p44p54), gain));
    vec4 a17 = hadamard(compressed(vec4(p65p66, p45p46, p64p65, p44p45), gain));
    vec4 a18 = hadamard(compressed(vec4(p56p67, p47p56, p54p63, p43p54), gain));
    vec4 a19 = hadamard(compressed(vec4(p65p76, p36p45, p65p74, p34p45), gain));
    vec4 a20 = hadamard(compressed(vec4(p55p56, p55p56, p54p55, p54p55), gain));
    vec4 a21 = hadamard(compressed(vec4(p55p57, p55p57, p53p55, p53p55), gain));
    vec4 a22 = hadamard(compressed(vec4(p55p58, p55p58, p52p55, p52p55), gain));
    vec4 a23 = hadamard(floor(0.5 * (compressed(vec4(p55p59, p55p59, p51p55, p51p55), gain) + compressed(vec4(p55p5a, p55p5a, p50p55, p50p55), gain))));
    vec4 a24 = hadamard(compressed(vec4(p45p65, p45p65, p45p65, p45p65), gain));
    vec4 a25 = hadamard(compressed(vec4(p54p56, p54p56, p54p56, p54p56), gain));
    vec4 a26 = hadamard(vec4(min(floor(gain / 64.0), 63.0)));
    vec4 a27 = hadamard(vec4(min(floor(peak / 8.0), 48.0)));
    Border border = start_border(vec4(p55p65, p45p55, p55p56, p54p55),
        vec4(p55p56, p54p55, p55p65, p45p55),
        vec4(p64p65, p45p46, p46p56, p54p64),
        vec4(p54p55, p55p56, p45p55, p55p65),
        vec4(p65p66, p44p45, p56p66, p44p54));
    border.is_running = vec4(1.0);
    follow(border, vec4(p55p56, p54p55, p55p65, p45p55),
        vec4(p55p66, p44p55, p55p66, p44p55),
        vec4(p55p76, p34p55, p55p67, p43p55));
    follow(border, vec4(p55p57, p53p55, p55p75, p35p55),
        vec4(p55p67, p43p55, p55p76, p34p55),
        vec4(p55p77, p33p55, p55p77, p33p55));
    follow(border, vec4(p55p58, p52p55, p55p85, p25p55),
        vec4(p55p68, p42p55, p55p86, p24p55),
        vec4(p55p78, p32p55, p55p87, p23p55));
    follow(border, vec4(p55p59, p51p55, p55p95, p15p55),
        vec4(p55p69, p41p55, p55p96, p14p55),
        border.contrast);
    follow(border, vec4(p55p5a, p50p55, p55pa5, p05p55),
        vec4(p55p6a, p40p55, p55pa6, p04p55),
        border.contrast);
    border.is_running = vec4(1.0);
    follow(border, vec4(p54p55, p55p56, p45p55, p55p65),
        vec4(p55p64, p46p55, p46p55, p55p64),
        vec4(p55p74, p36p55, p47p55, p55p63));
    follow(border, vec4(p53p55, p55p57, p35p55, p55p75),
        vec4(p55p63, p47p55, p36p55, p55p74),
        vec4(p55p73, p37p55, p37p55, p55p73));
    follow(border, vec4(p52p55, p55p58, p25p55, p55p85),
        vec4(p55p62, p48p55, p26p55, p55p84),
        vec4(p55p72, p38p55, p27p55, p55p83));
    follow(border, vec4(p51p55, p55p59, p15p55, p55p95),
        vec4(p55p61, p49p55, p16p55, p55p94),
        border.contrast);
    follow(border, vec4(p50p55, p55p5a, p05p55, p55pa5),
        vec4(p55p60, p4ap55, p06p55, p55pa4),
        border.contrast);
    result.border = border;
    if (STYLE < 0.5) {
        vec4 b0 = activate_hidden(vec4(-606.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-25.0, -7.0, 0.0, 0.0) + a1 * vec4(6.0, -14.0, 0.0, 0.0) + a2 * vec4(3.0, -5.0, 0.0, 0.0)
            + a3 * vec4(-3.0, 11.0, 0.0, 0.0) + a4 * vec4(-33.0, 25.0, 25.0, -22.0) + a5 * vec4(7.0, 1.0, -1.0, 7.0)
            + a6 * vec4(-23.0, 22.0, 24.0, -30.0) + a7 * vec4(14.0, -42.0, -43.0, 17.0) + a8 * vec4(2.0, 1.0, -2.0, -6.0)
            + a9 * vec4(-6.0, -6.0, 1.0, -4.0) + a10 * vec4(6.0, 7.0, 6.0, -16.0) + a11 * vec4(3.0, -7.0, -5.0, -7.0)
            + a12 * vec4(-8.0, 1.0, 4.0, -7.0) + a13 * vec4(8.0, -7.0, -9.0, 5.0) + a14 * vec4(5.0, -8.0, 14.0, 15.0)
            + a15 * vec4(2.0, 4.0, 0.0, -3.0) + a16 * vec4(-3.0, -4.0, 2.0, 14.0) + a17 * vec4(25.0, -6.0, -8.0, -24.0)
            + a18 * vec4(-32.0, 11.0, 18.0, -24.0) + a19 * vec4(-7.0, 22.0, 7.0, -1.0) + a20 * vec4(-2.0, 0.0, -7.0, 0.0)
            + a21 * vec4(25.0, 0.0, -9.0, 0.0) + a22 * vec4(5.0, 0.0, 0.0, 0.0) + a23 * vec4(4.0, 0.0, 2.0, 0.0)
            + a24 * vec4(-14.0, 0.0, 0.0, 0.0) + a25 * vec4(6.0, 0.0, 0.0, 0.0) + a26 * vec4(-27.0, 0.0, 0.0, 0.0)
            + a27 * vec4(2.0, 0.0, 0.0, 0.0));
        vec4 b1 = activate_hidden(vec4(-606.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-2.0, -7.0, 0.0, 0.0) + a1 * vec4(25.0, -9.0, 0.0, 0.0) + a2 * vec4(5.0, 0.0, 0.0, 0.0)
            + a3 * vec4(4.0, 2.0, 0.0, 0.0) + a4 * vec4(-33.0, 25.0, 25.0, -22.0) + a5 * vec4(7.0, -1.0, 1.0, 7.0)
            + a6 * vec4(14.0, -43.0, -42.0, 17.0) + a7 * vec4(-23.0, 24.0, 22.0, -30.0) + a8 * vec4(-6.0, 1.0, -6.0, -4.0)
            + a9 * vec4(2.0, -2.0, 1.0, -6.0) + a10 * vec4(3.0, -5.0, -7.0, -7.0) + a11 * vec4(6.0, 6.0, 7.0, -16.0)
            + a12 * vec4(8.0, -9.0, -7.0, 5.0) + a13 * vec4(-8.0, 4.0, 1.0, -7.0) + a14 * vec4(5.0, 14.0, -8.0, 15.0)
            + a15 * vec4(2.0, 0.0, 4.0, -3.0) + a16 * vec4(25.0, -8.0, -6.0, -24.0) + a17 * vec4(-3.0, 2.0, -4.0, 14.0)
            + a18 * vec4(-7.0, 7.0, 22.0, -1.0) + a19 * vec4(-32.0, 18.0, 11.0, -24.0) + a20 * vec4(-25.0, 0.0, -7.0, 0.0)
            + a21 * vec4(6.0, 0.0, -14.0, 0.0) + a22 * vec4(3.0, 0.0, -5.0, 0.0) + a23 * vec4(-3.0, 0.0, 11.0, 0.0)
            + a24 * vec4(6.0, 0.0, 0.0, 0.0) + a25 * vec4(-14.0, 0.0, 0.0, 0.0) + a26 * vec4(-27.0, 0.0, 0.0, 0.0)
            + a27 * vec4(2.0, 0.0, 0.0, 0.0));
        vec4 b2 = activate_hidden(vec4(-972.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-5.0, -6.0, 0.0, 0.0) + a1 * vec4(10.0, -16.0, 0.0, 0.0) + a2 * vec4(1.0, -9.0, 0.0, 0.0)
            + a3 * vec4(1.0, 1.0, 0.0, 0.0) + a4 * vec4(33.0, 15.0, -42.0, 63.0) + a5 * vec4(-5.0, 7.0, 0.0, -1.0)
            + a6 * vec4(0.0, 2.0, 1.0, 9.0) + a7 * vec4(13.0, -11.0, -13.0, -6.0) + a8 * vec4(-5.0, -2.0, -4.0, 13.0)
            + a9 * vec4(-2.0, 4.0, 2.0, 1.0) + a10 * vec4(1.0, -2.0, -9.0, 18.0) + a11 * vec4(-5.0, 7.0, -2.0, -2.0)
            + a12 * vec4(-4.0, 1.0, 10.0, -4.0) + a13 * vec4(-5.0, 0.0, 4.0, 3.0) + a14 * vec4(-27.0, 37.0, -13.0, -11.0)
            + a15 * vec4(7.0, 5.0, -2.0, 3.0) + a16 * vec4(-3.0, 2.0, -7.0, -13.0) + a17 * vec4(21.0, -50.0, -8.0, -6.0)
            + a18 * vec4(12.0, -15.0, -13.0, 7.0) + a19 * vec4(1.0, -15.0, -10.0, 12.0) + a20 * vec4(13.0, 0.0, -7.0, 0.0)
            + a21 * vec4(2.0, 0.0, -5.0, 0.0) + a22 * vec4(0.0, 0.0, -2.0, 0.0) + a23 * vec4(-1.0, 0.0, -4.0, 0.0)
            + a24 * vec4(-6.0, 0.0, 0.0, 0.0) + a25 * vec4(-9.0, 0.0, 0.0, 0.0) + a26 * vec4(-47.0, 0.0, 0.0, 0.0)
            + a27 * vec4(1.0, 0.0, 0.0, 0.0));
        vec4 b3 = activate_hidden(vec4(-972.0, 0.0, 0.0, 0.0)
            + a0 * vec4(13.0, -7.0, 0.0, 0.0) + a1 * vec4(2.0, -5.0, 0.0, 0.0) + a2 * vec4(0.0, -2.0, 0.0, 0.0)
            + a3 * vec4(-1.0, -4.0, 0.0, 0.0) + a4 * vec4(33.0, -42.0, 15.0, 63.0) + a5 * vec4(-5.0, 0.0, 7.0, -1.0)
            + a6 * vec4(13.0, -13.0, -11.0, -6.0) + a7 * vec4(0.0, 1.0, 2.0, 9.0) + a8 * vec4(-2.0, 2.0, 4.0, 1.0)
            + a9 * vec4(-5.0, -4.0, -2.0, 13.0) + a10 * vec4(-5.0, -2.0, 7.0, -2.0) + a11 * vec4(1.0, -9.0, -2.0, 18.0)
            + a12 * vec4(-5.0, 4.0, 0.0, 3.0) + a13 * vec4(-4.0, 10.0, 1.0, -4.0) + a14 * vec4(-27.0, -13.0, 37.0, -11.0)
            + a15 * vec4(7.0, -2.0, 5.0, 3.0) + a16 * vec4(21.0, -8.0, -50.0, -6.0) + a17 * vec4(-3.0, -7.0, 2.0, -13.0)
            + a18 * vec4(1.0, -10.0, -15.0, 12.0) + a19 * vec4(12.0, -13.0, -15.0, 7.0) + a20 * vec4(-5.0, 0.0, -6.0, 0.0)
            + a21 * vec4(10.0, 0.0, -16.0, 0.0) + a22 * vec4(1.0, 0.0, -9.0, 0.0) + a23 * vec4(1.0, 0.0, 1.0, 0.0)
            + a24 * vec4(-9.0, 0.0, 0.0, 0.0) + a25 * vec4(-6.0, 0.0, 0.0, 0.0) + a26 * vec4(-47.0, 0.0, 0.0, 0.0)
            + a27 * vec4(1.0, 0.0, 0.0, 0.0));
        vec4 b4 = activate_hidden(vec4(1396.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-22.0, 9.0, 0.0, 0.0) + a1 * vec4(-11.0, -10.0, 0.0, 0.0) + a2 * vec4(1.0, 7.0, 0.0, 0.0)
            + a3 * vec4(2.0, 4.0, 0.0, 0.0) + a4 * vec4(-3.0, 22.0, 12.0, 3.0) + a5 * vec4(14.0, 5.0, -8.0, 9.0)
            + a6 * vec4(-13.0, -17.0, -32.0, -10.0) + a7 * vec4(22.0, 2.0, 10.0, 11.0) + a8 * vec4(12.0, -7.0, -15.0, 5.0)
            + a9 * vec4(-14.0, -8.0, 0.0, 22.0) + a10 * vec4(8.0, 1.0, -10.0, 5.0) + a11 * vec4(-6.0, -10.0, -3.0, 20.0)
            + a12 * vec4(-33.0, -23.0, -34.0, -33.0) + a13 * vec4(6.0, 11.0, 6.0, -7.0) + a14 * vec4(-30.0, 6.0, -19.0, -15.0)
            + a15 * vec4(-9.0, 12.0, 17.0, 9.0) + a16 * vec4(6.0, -9.0, -13.0, -18.0) + a17 * vec4(-25.0, 6.0, 22.0, 24.0)
            + a18 * vec4(-19.0, -31.0, -5.0, -15.0) + a19 * vec4(-27.0, -12.0, -2.0, -28.0) + a20 * vec4(-1.0, 0.0, 17.0, 0.0)
            + a21 * vec4(-2.0, 0.0, 15.0, 0.0) + a22 * vec4(13.0, 0.0, 7.0, 0.0) + a23 * vec4(9.0, 0.0, 3.0, 0.0)
            + a24 * vec4(13.0, 0.0, 0.0, 0.0) + a26 * vec4(14.0, 0.0, 0.0, 0.0) + a27 * vec4(7.0, 0.0, 0.0, 0.0));
        vec4 b5 = activate_hidden(vec4(1396.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-1.0, 17.0, 0.0, 0.0) + a1 * vec4(-2.0, 15.0, 0.0, 0.0) + a2 * vec4(13.0, 7.0, 0.0, 0.0)
            + a3 * vec4(9.0, 3.0, 0.0, 0.0) + a4 * vec4(-3.0, 12.0, 22.0, 3.0) + a5 * vec4(14.0, -8.0, 5.0, 9.0)
            + a6 * vec4(22.0, 10.0, 2.0, 11.0) + a7 * vec4(-13.0, -32.0, -17.0, -10.0) + a8 * vec4(-14.0, 0.0, -8.0, 22.0)
            + a9 * vec4(12.0, -15.0, -7.0, 5.0) + a10 * vec4(-6.0, -3.0, -10.0, 20.0) + a11 * vec4(8.0, -10.0, 1.0, 5.0)
            + a12 * vec4(6.0, 6.0, 11.0, -7.0) + a13 * vec4(-33.0, -34.0, -23.0, -33.0) + a14 * vec4(-30.0, -19.0, 6.0, -15.0)
            + a15 * vec4(-9.0, 17.0, 12.0, 9.0) + a16 * vec4(-25.0, 22.0, 6.0, 24.0) + a17 * vec4(6.0, -13.0, -9.0, -18.0)
            + a18 * vec4(-27.0, -2.0, -12.0, -28.0) + a19 * vec4(-19.0, -5.0, -31.0, -15.0) + a20 * vec4(-22.0, 0.0, 9.0, 0.0)
            + a21 * vec4(-11.0, 0.0, -10.0, 0.0) + a22 * vec4(1.0, 0.0, 7.0, 0.0) + a23 * vec4(2.0, 0.0, 4.0, 0.0)
            + a25 * vec4(13.0, 0.0, 0.0, 0.0) + a26 * vec4(14.0, 0.0, 0.0, 0.0) + a27 * vec4(7.0, 0.0, 0.0, 0.0));
        vec4 b6 = activate_hidden(vec4(477.0, 0.0, 0.0, 0.0)
            + a0 * vec4(53.0, 8.0, 0.0, 0.0) + a1 * vec4(-10.0, -10.0, 0.0, 0.0) + a2 * vec4(-7.0, -8.0, 0.0, 0.0)
            + a3 * vec4(-10.0, 7.0, 0.0, 0.0) + a4 * vec4(9.0, -26.0, 3.0, -50.0) + a5 * vec4(6.0, -17.0, 8.0, 17.0)
            + a6 * vec4(1.0, 0.0, -14.0, -3.0) + a7 * vec4(-6.0, -4.0, 3.0, 16.0) + a8 * vec4(2.0, -2.0, -5.0, -5.0)
            + a9 * vec4(-9.0, -4.0, 4.0, -7.0) + a10 * vec4(-6.0, -12.0, -5.0, 6.0) + a11 * vec4(-21.0, 36.0, 33.0, -14.0)
            + a12 * vec4(0.0, 0.0, -12.0, -5.0) + a13 * vec4(-6.0, -10.0, -13.0, 8.0) + a14 * vec4(30.0, -5.0, 12.0, -53.0)
            + a15 * vec4(-2.0, -8.0, 14.0, -19.0) + a16 * vec4(1.0, 19.0, 26.0, 1.0) + a17 * vec4(15.0, 23.0, -26.0, 31.0)
            + a18 * vec4(6.0, -6.0, 11.0, -13.0) + a19 * vec4(24.0, 6.0, -10.0, -3.0) + a20 * vec4(-57.0, 0.0, -25.0, 0.0)
            + a21 * vec4(-2.0, 0.0, -15.0, 0.0) + a22 * vec4(-6.0, 0.0, -1.0, 0.0) + a23 * vec4(-1.0, 0.0, -22.0, 0.0)
            + a24 * vec4(4.0, 0.0, 0.0, 0.0) + a25 * vec4(-17.0, 0.0, 0.0, 0.0) + a26 * vec4(-3.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-10.0, 0.0, 0.0, 0.0));
        vec4 b7 = activate_hidden(vec4(477.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-57.0, -25.0, 0.0, 0.0) + a1 * vec4(-2.0, -15.0, 0.0, 0.0) + a2 * vec4(-6.0, -1.0, 0.0, 0.0)
            + a3 * vec4(-1.0, -22.0, 0.0, 0.0) + a4 * vec4(9.0, 3.0, -26.0, -50.0) + a5 * vec4(6.0, 8.0, -17.0, 17.0)
            + a6 * vec4(-6.0, 3.0, -4.0, 16.0) + a7 * vec4(1.0, -14.0, 0.0, -3.0) + a8 * vec4(-9.0, 4.0, -4.0, -7.0)
            + a9 * vec4(2.0, -5.0, -2.0, -5.0) + a10 * vec4(-21.0, 33.0, 36.0, -14.0) + a11 * vec4(-6.0, -5.0, -12.0, 6.0)
            + a12 * vec4(-6.0, -13.0, -10.0, 8.0) + a13 * vec4(0.0, -12.0, 0.0, -5.0) + a14 * vec4(30.0, 12.0, -5.0, -53.0)
            + a15 * vec4(-2.0, 14.0, -8.0, -19.0) + a16 * vec4(15.0, -26.0, 23.0, 31.0) + a17 * vec4(1.0, 26.0, 19.0, 1.0)
            + a18 * vec4(24.0, -10.0, 6.0, -3.0) + a19 * vec4(6.0, 11.0, -6.0, -13.0) + a20 * vec4(53.0, 0.0, 8.0, 0.0)
            + a21 * vec4(-10.0, 0.0, -10.0, 0.0) + a22 * vec4(-7.0, 0.0, -8.0, 0.0) + a23 * vec4(-10.0, 0.0, 7.0, 0.0)
            + a24 * vec4(-17.0, 0.0, 0.0, 0.0) + a25 * vec4(4.0, 0.0, 0.0, 0.0) + a26 * vec4(-3.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-10.0, 0.0, 0.0, 0.0));
        vec4 b8 = activate_hidden(vec4(1194.0, 0.0, 0.0, 0.0)
            + a0 * vec4(6.0, -30.0, 0.0, 0.0) + a1 * vec4(2.0, -11.0, 0.0, 0.0) + a2 * vec4(3.0, -1.0, 0.0, 0.0)
            + a3 * vec4(5.0, 2.0, 0.0, 0.0) + a4 * vec4(-14.0, -7.0, 20.0, -11.0) + a5 * vec4(9.0, 15.0, 6.0, -14.0)
            + a6 * vec4(3.0, 9.0, 4.0, 4.0) + a7 * vec4(-13.0, 3.0, 16.0, -16.0) + a8 * vec4(-4.0, -7.0, -7.0, 12.0)
            + a9 * vec4(-24.0, -18.0, 2.0, -2.0) + a10 * vec4(-4.0, -8.0, -6.0, 2.0) + a11 * vec4(-22.0, -32.0, -2.0, -3.0)
            + a12 * vec4(-23.0, 27.0, 30.0, -24.0) + a13 * vec4(7.0, 1.0, 8.0, -4.0) + a14 * vec4(-12.0, 40.0, -7.0, 23.0)
            + a15 * vec4(-22.0, 12.0, -10.0, 0.0) + a16 * vec4(-6.0, -4.0, 11.0, 1.0) + a17 * vec4(-11.0, -2.0, 3.0, 4.0)
            + a18 * vec4(-3.0, -13.0, -7.0, 4.0) + a19 * vec4(-4.0, -4.0, -4.0, -7.0) + a20 * vec4(-5.0, 0.0, -3.0, 0.0)
            + a21 * vec4(20.0, 0.0, -23.0, 0.0) + a22 * vec4(12.0, 0.0, -11.0, 0.0) + a23 * vec4(14.0, 0.0, -18.0, 0.0)
            + a24 * vec4(20.0, 0.0, 0.0, 0.0) + a25 * vec4(-10.0, 0.0, 0.0, 0.0) + a26 * vec4(-5.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-3.0, 0.0, 0.0, 0.0));
        vec4 b9 = activate_hidden(vec4(1194.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-5.0, -3.0, 0.0, 0.0) + a1 * vec4(20.0, -23.0, 0.0, 0.0) + a2 * vec4(12.0, -11.0, 0.0, 0.0)
            + a3 * vec4(14.0, -18.0, 0.0, 0.0) + a4 * vec4(-14.0, 20.0, -7.0, -11.0) + a5 * vec4(9.0, 6.0, 15.0, -14.0)
            + a6 * vec4(-13.0, 16.0, 3.0, -16.0) + a7 * vec4(3.0, 4.0, 9.0, 4.0) + a8 * vec4(-24.0, 2.0, -18.0, -2.0)
            + a9 * vec4(-4.0, -7.0, -7.0, 12.0) + a10 * vec4(-22.0, -2.0, -32.0, -3.0) + a11 * vec4(-4.0, -6.0, -8.0, 2.0)
            + a12 * vec4(7.0, 8.0, 1.0, -4.0) + a13 * vec4(-23.0, 30.0, 27.0, -24.0) + a14 * vec4(-12.0, -7.0, 40.0, 23.0)
            + a15 * vec4(-22.0, -10.0, 12.0, 0.0) + a16 * vec4(-11.0, 3.0, -2.0, 4.0) + a17 * vec4(-6.0, 11.0, -4.0, 1.0)
            + a18 * vec4(-4.0, -4.0, -4.0, -7.0) + a19 * vec4(-3.0, -7.0, -13.0, 4.0) + a20 * vec4(6.0, 0.0, -30.0, 0.0)
            + a21 * vec4(2.0, 0.0, -11.0, 0.0) + a22 * vec4(3.0, 0.0, -1.0, 0.0) + a23 * vec4(5.0, 0.0, 2.0, 0.0)
            + a24 * vec4(-10.0, 0.0, 0.0, 0.0) + a25 * vec4(20.0, 0.0, 0.0, 0.0) + a26 * vec4(-5.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-3.0, 0.0, 0.0, 0.0));
        vec4 b10 = activate_hidden(vec4(631.0, 0.0, 0.0, 0.0)
            + a0 * vec4(1.0, 19.0, 0.0, 0.0) + a1 * vec4(14.0, 3.0, 0.0, 0.0) + a2 * vec4(5.0, -2.0, 0.0, 0.0)
            + a3 * vec4(7.0, -8.0, 0.0, 0.0) + a4 * vec4(-16.0, 26.0, -40.0, 43.0) + a5 * vec4(-2.0, 6.0, 5.0, -3.0)
            + a6 * vec4(-10.0, -4.0, 5.0, 0.0) + a7 * vec4(0.0, -4.0, -3.0, -6.0) + a8 * vec4(-8.0, -7.0, -1.0, 2.0)
            + a9 * vec4(-11.0, 2.0, -1.0, -3.0) + a10 * vec4(-2.0, 4.0, -15.0, 3.0) + a11 * vec4(-7.0, -2.0, 4.0, -10.0)
            + a12 * vec4(-7.0, 3.0, -1.0, 0.0) + a13 * vec4(1.0, -5.0, -3.0, 7.0) + a14 * vec4(-14.0, -45.0, 14.0, 15.0)
            + a15 * vec4(12.0, -1.0, 3.0, -5.0) + a16 * vec4(7.0, 38.0, 5.0, -27.0) + a17 * vec4(34.0, -51.0, 0.0, 22.0)
            + a18 * vec4(-3.0, 3.0, 1.0, -3.0) + a19 * vec4(1.0, 12.0, -11.0, 8.0) + a20 * vec4(39.0, 0.0, 30.0, 0.0)
            + a21 * vec4(6.0, 0.0, -2.0, 0.0) + a22 * vec4(5.0, 0.0, -2.0, 0.0) + a23 * vec4(3.0, 0.0, -4.0, 0.0)
            + a24 * vec4(4.0, 0.0, 0.0, 0.0) + a25 * vec4(5.0, 0.0, 0.0, 0.0) + a26 * vec4(7.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-12.0, 0.0, 0.0, 0.0));
        vec4 b11 = activate_hidden(vec4(631.0, 0.0, 0.0, 0.0)
            + a0 * vec4(39.0, 30.0, 0.0, 0.0) + a1 * vec4(6.0, -2.0, 0.0, 0.0) + a2 * vec4(5.0, -2.0, 0.0, 0.0)
            + a3 * vec4(3.0, -4.0, 0.0, 0.0) + a4 * vec4(-16.0, -40.0, 26.0, 43.0) + a5 * vec4(-2.0, 5.0, 6.0, -3.0)
            + a6 * vec4(0.0, -3.0, -4.0, -6.0) + a7 * vec4(-10.0, 5.0, -4.0, 0.0) + a8 * vec4(-11.0, -1.0, 2.0, -3.0)
            + a9 * vec4(-8.0, -1.0, -7.0, 2.0) + a10 * vec4(-7.0, 4.0, -2.0, -10.0) + a11 * vec4(-2.0, -15.0, 4.0, 3.0)
            + a12 * vec4(1.0, -3.0, -5.0, 7.0) + a13 * vec4(-7.0, -1.0, 3.0, 0.0) + a14 * vec4(-14.0, 14.0, -45.0, 15.0)
            + a15 * vec4(12.0, 3.0, -1.0, -5.0) + a16 * vec4(34.0, 0.0, -51.0, 22.0) + a17 * vec4(7.0, 5.0, 38.0, -27.0)
            + a18 * vec4(1.0, -11.0, 12.0, 8.0) + a19 * vec4(-3.0, 1.0, 3.0, -3.0) + a20 * vec4(1.0, 0.0, 19.0, 0.0)
            + a21 * vec4(14.0, 0.0, 3.0, 0.0) + a22 * vec4(5.0, 0.0, -2.0, 0.0) + a23 * vec4(7.0, 0.0, -8.0, 0.0)
            + a24 * vec4(5.0, 0.0, 0.0, 0.0) + a25 * vec4(4.0, 0.0, 0.0, 0.0) + a26 * vec4(7.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-12.0, 0.0, 0.0, 0.0));
        vec4 b12 = activate_hidden(vec4(-1935.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-8.0, -21.0, 0.0, 0.0) + a1 * vec4(-14.0, 10.0, 0.0, 0.0) + a2 * vec4(-10.0, 5.0, 0.0, 0.0)
            + a3 * vec4(-31.0, -11.0, 0.0, 0.0) + a4 * vec4(-57.0, -36.0, 11.0, 21.0) + a5 * vec4(3.0, 3.0, 3.0, 2.0)
            + a6 * vec4(7.0, 25.0, -21.0, -30.0) + a7 * vec4(-7.0, -5.0, -22.0, 11.0) + a8 * vec4(11.0, 4.0, -17.0, -7.0)
            + a9 * vec4(-3.0, -1.0, 2.0, 0.0) + a10 * vec4(28.0, 8.0, -30.0, -31.0) + a11 * vec4(-2.0, -8.0, 2.0, 9.0)
            + a12 * vec4(-3.0, -3.0, 13.0, -3.0) + a13 * vec4(-4.0, 5.0, 0.0, 11.0) + a14 * vec4(24.0, 63.0, -5.0, -41.0)
            + a15 * vec4(12.0, 5.0, 6.0, -2.0) + a16 * vec4(-8.0, 33.0, -7.0, 0.0) + a17 * vec4(15.0, -26.0, -4.0, -20.0)
            + a18 * vec4(7.0, -6.0, -22.0, 16.0) + a19 * vec4(4.0, -4.0, 9.0, 9.0) + a20 * vec4(16.0, 0.0, -21.0, 0.0)
            + a21 * vec4(7.0, 0.0, 9.0, 0.0) + a22 * vec4(5.0, 0.0, 10.0, 0.0) + a23 * vec4(3.0, 0.0, -2.0, 0.0)
            + a24 * vec4(1.0, 0.0, 0.0, 0.0) + a25 * vec4(-24.0, 0.0, 0.0, 0.0) + a26 * vec4(-23.0, 0.0, 0.0, 0.0)
            + a27 * vec4(8.0, 0.0, 0.0, 0.0));
        vec4 b13 = activate_hidden(vec4(-1935.0, 0.0, 0.0, 0.0)
            + a0 * vec4(16.0, -21.0, 0.0, 0.0) + a1 * vec4(7.0, 9.0, 0.0, 0.0) + a2 * vec4(5.0, 10.0, 0.0, 0.0)
            + a3 * vec4(3.0, -2.0, 0.0, 0.0) + a4 * vec4(-57.0, 11.0, -36.0, 21.0) + a5 * vec4(3.0, 3.0, 3.0, 2.0)
            + a6 * vec4(-7.0, -22.0, -5.0, 11.0) + a7 * vec4(7.0, -21.0, 25.0, -30.0) + a8 * vec4(-3.0, 2.0, -1.0, 0.0)
            + a9 * vec4(11.0, -17.0, 4.0, -7.0) + a10 * vec4(-2.0, 2.0, -8.0, 9.0) + a11 * vec4(28.0, -30.0, 8.0, -31.0)
            + a12 * vec4(-4.0, 0.0, 5.0, 11.0) + a13 * vec4(-3.0, 13.0, -3.0, -3.0) + a14 * vec4(24.0, -5.0, 63.0, -41.0)
            + a15 * vec4(12.0, 6.0, 5.0, -2.0) + a16 * vec4(15.0, -4.0, -26.0, -20.0) + a17 * vec4(-8.0, -7.0, 33.0, 0.0)
            + a18 * vec4(4.0, 9.0, -4.0, 9.0) + a19 * vec4(7.0, -22.0, -6.0, 16.0) + a20 * vec4(-8.0, 0.0, -21.0, 0.0)
            + a21 * vec4(-14.0, 0.0, 10.0, 0.0) + a22 * vec4(-10.0, 0.0, 5.0, 0.0) + a23 * vec4(-31.0, 0.0, -11.0, 0.0)
            + a24 * vec4(-24.0, 0.0, 0.0, 0.0) + a25 * vec4(1.0, 0.0, 0.0, 0.0) + a26 * vec4(-23.0, 0.0, 0.0, 0.0)
            + a27 * vec4(8.0, 0.0, 0.0, 0.0));
        vec4 b14 = activate_hidden(vec4(490.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-24.0, 2.0, 0.0, 0.0) + a1 * vec4(-5.0, -5.0, 0.0, 0.0) + a2 * vec4(-2.0, 2.0, 0.0, 0.0)
            + a3 * vec4(1.0, -4.0, 0.0, 0.0) + a4 * vec4(3.0, 22.0, -13.0, -1.0) + a5 * vec4(-2.0, -26.0, 17.0, 10.0)
            + a6 * vec4(14.0, -2.0, -14.0, -7.0) + a7 * vec4(10.0, 37.0, -27.0, -8.0) + a8 * vec4(3.0, -1.0, 0.0, -3.0)
            + a9 * vec4(-16.0, 7.0, -6.0, 6.0) + a10 * vec4(2.0, -1.0, 3.0, -13.0) + a11 * vec4(-35.0, -7.0, -22.0, 50.0)
            + a12 * vec4(10.0, 14.0, 5.0, 5.0) + a13 * vec4(11.0, 1.0, 0.0, -3.0) + a14 * vec4(-11.0, 13.0, 4.0, -15.0)
            + a15 * vec4(-22.0, 7.0, 10.0, 13.0) + a16 * vec4(-11.0, -13.0, -3.0, -12.0) + a17 * vec4(-35.0, -7.0, -1.0, 1.0)
            + a18 * vec4(14.0, 2.0, -6.0, -26.0) + a19 * vec4(5.0, 16.0, -4.0, -1.0) + a20 * vec4(-27.0, 0.0, 2.0, 0.0)
            + a21 * vec4(9.0, 0.0, 13.0, 0.0) + a22 * vec4(7.0, 0.0, 18.0, 0.0) + a23 * vec4(18.0, 0.0, 31.0, 0.0)
            + a24 * vec4(-20.0, 0.0, 0.0, 0.0) + a25 * vec4(-1.0, 0.0, 0.0, 0.0) + a26 * vec4(-2.0, 0.0, 0.0, 0.0)
            + a27 * vec4(7.0, 0.0, 0.0, 0.0));
        vec4 b15 = activate_hidden(vec4(490.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-27.0, 2.0, 0.0, 0.0) + a1 * vec4(9.0, 13.0, 0.0, 0.0) + a2 * vec4(7.0, 18.0, 0.0, 0.0)
            + a3 * vec4(18.0, 31.0, 0.0, 0.0) + a4 * vec4(3.0, -13.0, 22.0, -1.0) + a5 * vec4(-2.0, 17.0, -26.0, 10.0)
            + a6 * vec4(10.0, -27.0, 37.0, -8.0) + a7 * vec4(14.0, -14.0, -2.0, -7.0) + a8 * vec4(-16.0, -6.0, 7.0, 6.0)
            + a9 * vec4(3.0, 0.0, -1.0, -3.0) + a10 * vec4(-35.0, -22.0, -7.0, 50.0) + a11 * vec4(2.0, 3.0, -1.0, -13.0)
            + a12 * vec4(11.0, 0.0, 1.0, -3.0) + a13 * vec4(10.0, 5.0, 14.0, 5.0) + a14 * vec4(-11.0, 4.0, 13.0, -15.0)
            + a15 * vec4(-22.0, 10.0, 7.0, 13.0) + a16 * vec4(-35.0, -1.0, -7.0, 1.0) + a17 * vec4(-11.0, -3.0, -13.0, -12.0)
            + a18 * vec4(5.0, -4.0, 16.0, -1.0) + a19 * vec4(14.0, -6.0, 2.0, -26.0) + a20 * vec4(-24.0, 0.0, 2.0, 0.0)
            + a21 * vec4(-5.0, 0.0, -5.0, 0.0) + a22 * vec4(-2.0, 0.0, 2.0, 0.0) + a23 * vec4(1.0, 0.0, -4.0, 0.0)
            + a24 * vec4(-1.0, 0.0, 0.0, 0.0) + a25 * vec4(-20.0, 0.0, 0.0, 0.0) + a26 * vec4(-2.0, 0.0, 0.0, 0.0)
            + a27 * vec4(7.0, 0.0, 0.0, 0.0));
        vec4 c0 = activate_hidden(vec4(-1468.0, 0.0, 0.0, 0.0)
            + b0 * vec4(6.0, -13.0, -13.0, 26.0) + b1 * vec4(10.0, -5.0, 23.0, 22.0) + b2 * vec4(-12.0, -4.0, 20.0, -20.0)
            + b3 * vec4(-13.0, 21.0, -11.0, -25.0) + b4 * vec4(15.0, -1.0, 21.0, -25.0) + b5 * vec4(-13.0, -19.0, -32.0, 2.0)
            + b6 * vec4(-28.0, 2.0, -21.0, -36.0) + b7 * vec4(-4.0, 3.0, -2.0, -3.0) + b8 * vec4(26.0, 12.0, -24.0, 12.0)
            + b9 * vec4(-8.0, -25.0, -29.0, 28.0) + b10 * vec4(-5.0, 4.0, 36.0, -31.0) + b11 * vec4(11.0, 33.0, -26.0, 4.0)
            + b12 * vec4(25.0, 43.0, 4.0, -10.0) + b13 * vec4(0.0, -22.0, 7.0, -35.0) + b14 * vec4(-13.0, -34.0, 18.0, -10.0)
            + b15 * vec4(-29.0, -23.0, 23.0, 15.0));
        vec4 c1 = activate_hidden(vec4(-1468.0, 0.0, 0.0, 0.0)
            + b0 * vec4(10.0, 23.0, -5.0, 22.0) + b1 * vec4(6.0, -13.0, -13.0, 26.0) + b2 * vec4(-13.0, -11.0, 21.0, -25.0)
            + b3 * vec4(-12.0, 20.0, -4.0, -20.0) + b4 * vec4(-13.0, -32.0, -19.0, 2.0) + b5 * vec4(15.0, 21.0, -1.0, -25.0)
            + b6 * vec4(-4.0, -2.0, 3.0, -3.0) + b7 * vec4(-28.0, -21.0, 2.0, -36.0) + b8 * vec4(-8.0, -29.0, -25.0, 28.0)
            + b9 * vec4(26.0, -24.0, 12.0, 12.0) + b10 * vec4(11.0, -26.0, 33.0, 4.0) + b11 * vec4(-5.0, 36.0, 4.0, -31.0)
            + b12 * vec4(0.0, 7.0, -22.0, -35.0) + b13 * vec4(25.0, 4.0, 43.0, -10.0) + b14 * vec4(-29.0, 23.0, -23.0, 15.0)
            + b15 * vec4(-13.0, 18.0, -34.0, -10.0));
        vec4 c2 = activate_hidden(vec4(-509.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-5.0, 18.0, 11.0, -23.0) + b1 * vec4(-1.0, 4.0, -11.0, 33.0) + b2 * vec4(17.0, 3.0, 5.0, -2.0)
            + b3 * vec4(11.0, 3.0, 9.0, 0.0) + b4 * vec4(6.0, 19.0, -10.0, 6.0) + b5 * vec4(-1.0, 27.0, 10.0, 26.0)
            + b6 * vec4(10.0, 4.0, 20.0, 3.0) + b7 * vec4(-9.0, -21.0, -24.0, -35.0) + b8 * vec4(-26.0, -20.0, 15.0, -8.0)
            + b9 * vec4(-13.0, 2.0, 22.0, 25.0) + b10 * vec4(-27.0, 10.0, -8.0, -2.0) + b11 * vec4(9.0, 10.0, -35.0, 14.0)
            + b12 * vec4(-27.0, -2.0, -15.0, 13.0) + b13 * vec4(4.0, -27.0, -19.0, 5.0) + b14 * vec4(-20.0, 59.0, -5.0, -15.0)
            + b15 * vec4(15.0, -8.0, 4.0, 18.0));
        vec4 c3 = activate_hidden(vec4(-509.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-1.0, -11.0, 4.0, 33.0) + b1 * vec4(-5.0, 11.0, 18.0, -23.0) + b2 * vec4(11.0, 9.0, 3.0, 0.0)
            + b3 * vec4(17.0, 5.0, 3.0, -2.0) + b4 * vec4(-1.0, 10.0, 27.0, 26.0) + b5 * vec4(6.0, -10.0, 19.0, 6.0)
            + b6 * vec4(-9.0, -24.0, -21.0, -35.0) + b7 * vec4(10.0, 20.0, 4.0, 3.0) + b8 * vec4(-13.0, 22.0, 2.0, 25.0)
            + b9 * vec4(-26.0, 15.0, -20.0, -8.0) + b10 * vec4(9.0, -35.0, 10.0, 14.0) + b11 * vec4(-27.0, -8.0, 10.0, -2.0)
            + b12 * vec4(4.0, -19.0, -27.0, 5.0) + b13 * vec4(-27.0, -15.0, -2.0, 13.0) + b14 * vec4(15.0, 4.0, -8.0, 18.0)
            + b15 * vec4(-20.0, -5.0, 59.0, -15.0));
        vec4 c4 = activate_hidden(vec4(407.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-1.0, 1.0, 2.0, -22.0) + b1 * vec4(-25.0, 15.0, 17.0, 16.0) + b2 * vec4(-13.0, -19.0, 26.0, 21.0)
            + b3 * vec4(-40.0, -7.0, 5.0, 25.0) + b4 * vec4(-3.0, -31.0, 21.0, 2.0) + b5 * vec4(24.0, -8.0, 31.0, 6.0)
            + b6 * vec4(2.0, 4.0, -4.0, 14.0) + b7 * vec4(-18.0, -13.0, 3.0, 23.0) + b8 * vec4(-21.0, -35.0, 18.0, 2.0)
            + b9 * vec4(-5.0, 22.0, 26.0, 30.0) + b10 * vec4(-6.0, 11.0, 21.0, 3.0) + b11 * vec4(38.0, 21.0, 1.0, -7.0)
            + b12 * vec4(3.0, -7.0, 8.0, 29.0) + b13 * vec4(-40.0, -11.0, -29.0, 9.0) + b14 * vec4(-33.0, 8.0, 11.0, 42.0)
            + b15 * vec4(18.0, 3.0, 8.0, 15.0));
        vec4 c5 = activate_hidden(vec4(407.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-25.0, 17.0, 15.0, 16.0) + b1 * vec4(-1.0, 2.0, 1.0, -22.0) + b2 * vec4(-40.0, 5.0, -7.0, 25.0)
            + b3 * vec4(-13.0, 26.0, -19.0, 21.0) + b4 * vec4(24.0, 31.0, -8.0, 6.0) + b5 * vec4(-3.0, 21.0, -31.0, 2.0)
            + b6 * vec4(-18.0, 3.0, -13.0, 23.0) + b7 * vec4(2.0, -4.0, 4.0, 14.0) + b8 * vec4(-5.0, 26.0, 22.0, 30.0)
            + b9 * vec4(-21.0, 18.0, -35.0, 2.0) + b10 * vec4(38.0, 1.0, 21.0, -7.0) + b11 * vec4(-6.0, 21.0, 11.0, 3.0)
            + b12 * vec4(-40.0, -29.0, -11.0, 9.0) + b13 * vec4(3.0, 8.0, -7.0, 29.0) + b14 * vec4(18.0, 8.0, 3.0, 15.0)
            + b15 * vec4(-33.0, 11.0, 8.0, 42.0));
        vec4 c6 = activate_hidden(vec4(14.0, 0.0, 0.0, 0.0)
            + b0 * vec4(6.0, 8.0, 19.0, -46.0) + b1 * vec4(-30.0, 12.0, 17.0, -46.0) + b2 * vec4(12.0, -33.0, -18.0, -2.0)
            + b3 * vec4(-17.0, -14.0, 2.0, -19.0) + b4 * vec4(-22.0, 5.0, -48.0, -54.0) + b5 * vec4(13.0, -34.0, 10.0, 51.0)
            + b6 * vec4(7.0, 7.0, -17.0, 18.0) + b7 * vec4(-16.0, -3.0, -6.0, -2.0) + b8 * vec4(-19.0, 16.0, -13.0, 15.0)
            + b9 * vec4(2.0, -28.0, 4.0, -35.0) + b10 * vec4(0.0, -34.0, -18.0, 56.0) + b11 * vec4(-9.0, 8.0, 30.0, -9.0)
            + b12 * vec4(-19.0, 23.0, -1.0, 10.0) + b13 * vec4(30.0, -4.0, 21.0, 7.0) + b14 * vec4(0.0, -7.0, 3.0, 26.0)
            + b15 * vec4(-61.0, -1.0, -63.0, -4.0));
        vec4 c7 = activate_hidden(vec4(14.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-30.0, 17.0, 12.0, -46.0) + b1 * vec4(6.0, 19.0, 8.0, -46.0) + b2 * vec4(-17.0, 2.0, -14.0, -19.0)
            + b3 * vec4(12.0, -18.0, -33.0, -2.0) + b4 * vec4(13.0, 10.0, -34.0, 51.0) + b5 * vec4(-22.0, -48.0, 5.0, -54.0)
            + b6 * vec4(-16.0, -6.0, -3.0, -2.0) + b7 * vec4(7.0, -17.0, 7.0, 18.0) + b8 * vec4(2.0, 4.0, -28.0, -35.0)
            + b9 * vec4(-19.0, -13.0, 16.0, 15.0) + b10 * vec4(-9.0, 30.0, 8.0, -9.0) + b11 * vec4(0.0, -18.0, -34.0, 56.0)
            + b12 * vec4(30.0, 21.0, -4.0, 7.0) + b13 * vec4(-19.0, -1.0, 23.0, 10.0) + b14 * vec4(-61.0, -63.0, -1.0, -4.0)
            + b15 * vec4(0.0, 3.0, -7.0, 26.0));
        vec4 c8 = activate_hidden(vec4(-1507.0, 0.0, 0.0, 0.0)
            + b0 * vec4(1.0, -48.0, -12.0, 14.0) + b1 * vec4(32.0, 1.0, -26.0, -16.0) + b2 * vec4(6.0, 12.0, 12.0, -28.0)
            + b3 * vec4(-7.0, 7.0, -6.0, 21.0) + b4 * vec4(-23.0, 46.0, 6.0, -20.0) + b5 * vec4(4.0, 46.0, -7.0, 19.0)
            + b6 * vec4(7.0, -10.0, 25.0, -30.0) + b7 * vec4(-17.0, 34.0, 37.0, 22.0) + b8 * vec4(15.0, -42.0, -4.0, 49.0)
            + b9 * vec4(-17.0, 19.0, 15.0, -5.0) + b10 * vec4(-32.0, -2.0, -6.0, 53.0) + b11 * vec4(-27.0, 9.0, 11.0, -3.0)
            + b12 * vec4(7.0, 0.0, 25.0, -4.0) + b13 * vec4(21.0, -19.0, -13.0, -22.0) + b14 * vec4(7.0, 24.0, 13.0, 31.0)
            + b15 * vec4(-25.0, -3.0, 8.0, 10.0));
        vec4 c9 = activate_hidden(vec4(-1507.0, 0.0, 0.0, 0.0)
            + b0 * vec4(32.0, -26.0, 1.0, -16.0) + b1 * vec4(1.0, -12.0, -48.0, 14.0) + b2 * vec4(-7.0, -6.0, 7.0, 21.0)
            + b3 * vec4(6.0, 12.0, 12.0, -28.0) + b4 * vec4(4.0, -7.0, 46.0, 19.0) + b5 * vec4(-23.0, 6.0, 46.0, -20.0)
            + b6 * vec4(-17.0, 37.0, 34.0, 22.0) + b7 * vec4(7.0, 25.0, -10.0, -30.0) + b8 * vec4(-17.0, 15.0, 19.0, -5.0)
            + b9 * vec4(15.0, -4.0, -42.0, 49.0) + b10 * vec4(-27.0, 11.0, 9.0, -3.0) + b11 * vec4(-32.0, -6.0, -2.0, 53.0)
            + b12 * vec4(21.0, -13.0, -19.0, -22.0) + b13 * vec4(7.0, 25.0, 0.0, -4.0) + b14 * vec4(-25.0, 8.0, -3.0, 10.0)
            + b15 * vec4(7.0, 13.0, 24.0, 31.0));
        vec4 c10 = activate_hidden(vec4(754.0, 0.0, 0.0, 0.0)
            + b0 * vec4(0.0, -41.0, 2.0, -29.0) + b1 * vec4(20.0, -14.0, -13.0, 32.0) + b2 * vec4(-13.0, 37.0, -2.0, 32.0)
            + b3 * vec4(-14.0, -21.0, -8.0, -13.0) + b4 * vec4(-29.0, -10.0, -26.0, 32.0) + b5 * vec4(-4.0, -10.0, 17.0, 48.0)
            + b6 * vec4(34.0, -5.0, -38.0, 22.0) + b7 * vec4(-14.0, -4.0, 3.0, 7.0) + b8 * vec4(-9.0, 40.0, 1.0, 3.0)
            + b9 * vec4(3.0, 51.0, -9.0, 31.0) + b10 * vec4(-24.0, 16.0, -10.0, 24.0) + b11 * vec4(2.0, 32.0, 14.0, 7.0)
            + b12 * vec4(13.0, -13.0, -38.0, -7.0) + b13 * vec4(-17.0, 4.0, 15.0, -33.0) + b14 * vec4(-37.0, -28.0, -24.0, -46.0)
            + b15 * vec4(23.0, 4.0, -9.0, -13.0));
        vec4 c11 = activate_hidden(vec4(754.0, 0.0, 0.0, 0.0)
            + b0 * vec4(20.0, -13.0, -14.0, 32.0) + b1 * vec4(0.0, 2.0, -41.0, -29.0) + b2 * vec4(-14.0, -8.0, -21.0, -13.0)
            + b3 * vec4(-13.0, -2.0, 37.0, 32.0) + b4 * vec4(-4.0, 17.0, -10.0, 48.0) + b5 * vec4(-29.0, -26.0, -10.0, 32.0)
            + b6 * vec4(-14.0, 3.0, -4.0, 7.0) + b7 * vec4(34.0, -38.0, -5.0, 22.0) + b8 * vec4(3.0, -9.0, 51.0, 31.0)
            + b9 * vec4(-9.0, 1.0, 40.0, 3.0) + b10 * vec4(2.0, 14.0, 32.0, 7.0) + b11 * vec4(-24.0, -10.0, 16.0, 24.0)
            + b12 * vec4(-17.0, 15.0, 4.0, -33.0) + b13 * vec4(13.0, -38.0, -13.0, -7.0) + b14 * vec4(23.0, -9.0, 4.0, -13.0)
            + b15 * vec4(-37.0, -24.0, -28.0, -46.0));
        vec4 d0 = activate_hidden(vec4(-2883.0, 0.0, 0.0, 0.0)
            + c0 * vec4(4.0, -23.0, 17.0, -4.0) + c1 * vec4(-20.0, -19.0, 3.0, 12.0) + c2 * vec4(-41.0, 5.0, 8.0, 30.0)
            + c3 * vec4(-5.0, 7.0, -43.0, -40.0) + c4 * vec4(23.0, -23.0, -7.0, -4.0) + c5 * vec4(-17.0, -12.0, -28.0, 0.0)
            + c6 * vec4(17.0, 32.0, -21.0, 46.0) + c7 * vec4(-19.0, 3.0, -19.0, 30.0) + c8 * vec4(1.0, 4.0, 8.0, -1.0)
            + c9 * vec4(28.0, -30.0, -30.0, 21.0) + c10 * vec4(31.0, -3.0, -14.0, -24.0) + c11 * vec4(1.0, 4.0, 3.0, 27.0));
        vec4 d1 = activate_hidden(vec4(-2883.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-20.0, 3.0, -19.0, 12.0) + c1 * vec4(4.0, 17.0, -23.0, -4.0) + c2 * vec4(-5.0, -43.0, 7.0, -40.0)
            + c3 * vec4(-41.0, 8.0, 5.0, 30.0) + c4 * vec4(-17.0, -28.0, -12.0, 0.0) + c5 * vec4(23.0, -7.0, -23.0, -4.0)
            + c6 * vec4(-19.0, -19.0, 3.0, 30.0) + c7 * vec4(17.0, -21.0, 32.0, 46.0) + c8 * vec4(28.0, -30.0, -30.0, 21.0)
            + c9 * vec4(1.0, 8.0, 4.0, -1.0) + c10 * vec4(1.0, 3.0, 4.0, 27.0) + c11 * vec4(31.0, -14.0, -3.0, -24.0));
        vec4 d2 = activate_hidden(vec4(1567.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-11.0, 20.0, -23.0, 45.0) + c1 * vec4(-1.0, -12.0, 2.0, 21.0) + c2 * vec4(-8.0, 10.0, -42.0, 1.0)
            + c3 * vec4(-9.0, -16.0, -12.0, 7.0) + c4 * vec4(-24.0, -13.0, 15.0, -13.0) + c5 * vec4(-5.0, 2.0, -9.0, -18.0)
            + c6 * vec4(-7.0, 3.0, 12.0, -13.0) + c7 * vec4(-13.0, 22.0, -28.0, 9.0) + c8 * vec4(-27.0, -13.0, 1.0, -25.0)
            + c9 * vec4(-2.0, 10.0, 34.0, -38.0) + c10 * vec4(25.0, 1.0, 18.0, 16.0) + c11 * vec4(-8.0, -28.0, 7.0, -4.0));
        vec4 d3 = activate_hidden(vec4(1567.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-1.0, 2.0, -12.0, 21.0) + c1 * vec4(-11.0, -23.0, 20.0, 45.0) + c2 * vec4(-9.0, -12.0, -16.0, 7.0)
            + c3 * vec4(-8.0, -42.0, 10.0, 1.0) + c4 * vec4(-5.0, -9.0, 2.0, -18.0) + c5 * vec4(-24.0, 15.0, -13.0, -13.0)
            + c6 * vec4(-13.0, -28.0, 22.0, 9.0) + c7 * vec4(-7.0, 12.0, 3.0, -13.0) + c8 * vec4(-2.0, 34.0, 10.0, -38.0)
            + c9 * vec4(-27.0, 1.0, -13.0, -25.0) + c10 * vec4(-8.0, 7.0, -28.0, -4.0) + c11 * vec4(25.0, 18.0, 1.0, 16.0));
        vec4 d4 = activate_hidden(vec4(2577.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-13.0, 29.0, -4.0, -1.0) + c1 * vec4(-22.0, 27.0, 1.0, -1.0) + c2 * vec4(6.0, 2.0, -18.0, 23.0)
            + c3 * vec4(6.0, 5.0, -5.0, 7.0) + c4 * vec4(-11.0, -15.0, -5.0, -7.0) + c5 * vec4(-15.0, 28.0, 7.0, -17.0)
            + c6 * vec4(-7.0, -6.0, 20.0, -14.0) + c7 * vec4(-2.0, 1.0, -2.0, -2.0) + c8 * vec4(-12.0, 23.0, 2.0, 15.0)
            + c9 * vec4(-1.0, -5.0, 12.0, -1.0) + c10 * vec4(-3.0, 0.0, 4.0, -5.0) + c11 * vec4(-9.0, 5.0, -13.0, -8.0));
        vec4 d5 = activate_hidden(vec4(2577.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-22.0, 1.0, 27.0, -1.0) + c1 * vec4(-13.0, -4.0, 29.0, -1.0) + c2 * vec4(6.0, -5.0, 5.0, 7.0)
            + c3 * vec4(6.0, -18.0, 2.0, 23.0) + c4 * vec4(-15.0, 7.0, 28.0, -17.0) + c5 * vec4(-11.0, -5.0, -15.0, -7.0)
            + c6 * vec4(-2.0, -2.0, 1.0, -2.0) + c7 * vec4(-7.0, 20.0, -6.0, -14.0) + c8 * vec4(-1.0, 12.0, -5.0, -1.0)
            + c9 * vec4(-12.0, 2.0, 23.0, 15.0) + c10 * vec4(-9.0, -13.0, 5.0, -8.0) + c11 * vec4(-3.0, 4.0, 0.0, -5.0));
        vec4 d6 = activate_hidden(vec4(1151.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-27.0, -23.0, -2.0, -8.0) + c1 * vec4(13.0, -45.0, 19.0, -36.0) + c2 * vec4(24.0, -1.0, 5.0, 5.0)
            + c3 * vec4(-29.0, -18.0, -3.0, -14.0) + c4 * vec4(-37.0, -3.0, 28.0, 24.0) + c5 * vec4(-24.0, 39.0, 9.0, -34.0)
            + c6 * vec4(-20.0, 32.0, 4.0, -2.0) + c7 * vec4(33.0, -59.0, 6.0, -26.0) + c8 * vec4(-13.0, 20.0, 37.0, 6.0)
            + c9 * vec4(-54.0, -24.0, 5.0, -18.0) + c10 * vec4(37.0, -28.0, 22.0, 32.0) + c11 * vec4(-5.0, -19.0, 14.0, 19.0));
        vec4 d7 = activate_hidden(vec4(1151.0, 0.0, 0.0, 0.0)
            + c0 * vec4(13.0, 19.0, -45.0, -36.0) + c1 * vec4(-27.0, -2.0, -23.0, -8.0) + c2 * vec4(-29.0, -3.0, -18.0, -14.0)
            + c3 * vec4(24.0, 5.0, -1.0, 5.0) + c4 * vec4(-24.0, 9.0, 39.0, -34.0) + c5 * vec4(-37.0, 28.0, -3.0, 24.0)
            + c6 * vec4(33.0, 6.0, -59.0, -26.0) + c7 * vec4(-20.0, 4.0, 32.0, -2.0) + c8 * vec4(-54.0, 5.0, -24.0, -18.0)
            + c9 * vec4(-13.0, 37.0, 20.0, 6.0) + c10 * vec4(-5.0, 14.0, -19.0, 19.0) + c11 * vec4(37.0, 22.0, -28.0, 32.0));
        vec4 d8 = activate_hidden(vec4(68.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-3.0, 2.0, 3.0, -3.0) + c1 * vec4(-1.0, 1.0, -1.0, 1.0) + c2 * vec4(-3.0, 2.0, 0.0, -1.0)
            + c3 * vec4(-2.0, 0.0, 3.0, 0.0) + c4 * vec4(-2.0, 2.0, -2.0, -1.0) + c5 * vec4(-4.0, -2.0, 0.0, -1.0)
            + c6 * vec4(-10.0, 2.0, 6.0, -1.0) + c7 * vec4(-7.0, -3.0, 1.0, -1.0) + c8 * vec4(-5.0, 3.0, -1.0, 2.0)
            + c9 * vec4(-1.0, -2.0, -5.0, -2.0) + c10 * vec4(-4.0, 3.0, -2.0, -2.0) + c11 * vec4(-3.0, -1.0, 4.0, 2.0));
        vec4 d9 = activate_hidden(vec4(68.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-1.0, -1.0, 1.0, 1.0) + c1 * vec4(-3.0, 3.0, 2.0, -3.0) + c2 * vec4(-2.0, 3.0, 0.0, 0.0)
            + c3 * vec4(-3.0, 0.0, 2.0, -1.0) + c4 * vec4(-4.0, 0.0, -2.0, -1.0) + c5 * vec4(-2.0, -2.0, 2.0, -1.0)
            + c6 * vec4(-7.0, 1.0, -3.0, -1.0) + c7 * vec4(-10.0, 6.0, 2.0, -1.0) + c8 * vec4(-1.0, -5.0, -2.0, -2.0)
            + c9 * vec4(-5.0, -1.0, 3.0, 2.0) + c10 * vec4(-3.0, 4.0, -1.0, 2.0) + c11 * vec4(-4.0, -2.0, 3.0, -2.0));
        vec4 d10 = activate_hidden(vec4(-451.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-31.0, 3.0, -27.0, 1.0) + c1 * vec4(-12.0, 8.0, -10.0, -3.0) + c2 * vec4(-17.0, -15.0, -8.0, 12.0)
            + c3 * vec4(-5.0, 20.0, 51.0, 27.0) + c4 * vec4(28.0, 9.0, 1.0, -14.0) + c5 * vec4(-15.0, 23.0, -21.0, -17.0)
            + c6 * vec4(-37.0, -18.0, -35.0, -2.0) + c7 * vec4(5.0, 30.0, 4.0, -9.0) + c8 * vec4(-7.0, -11.0, -10.0, 25.0)
            + c9 * vec4(2.0, -24.0, 6.0, 11.0) + c10 * vec4(-23.0, -27.0, 10.0, 32.0) + c11 * vec4(-40.0, -19.0, -44.0, 29.0));
        vec4 d11 = activate_hidden(vec4(-451.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-12.0, -10.0, 8.0, -3.0) + c1 * vec4(-31.0, -27.0, 3.0, 1.0) + c2 * vec4(-5.0, 51.0, 20.0, 27.0)
            + c3 * vec4(-17.0, -8.0, -15.0, 12.0) + c4 * vec4(-15.0, -21.0, 23.0, -17.0) + c5 * vec4(28.0, 1.0, 9.0, -14.0)
            + c6 * vec4(5.0, 4.0, 30.0, -9.0) + c7 * vec4(-37.0, -35.0, -18.0, -2.0) + c8 * vec4(2.0, 6.0, -24.0, 11.0)
            + c9 * vec4(-7.0, -10.0, -11.0, 25.0) + c10 * vec4(-40.0, -44.0, -19.0, 29.0) + c11 * vec4(-23.0, 10.0, -27.0, 32.0));
        result.output0 = min(peak, 1.0) * activate(vec4(2382.0, 0.0, 0.0, 0.0)
            + d0 * vec4(-7.0, -6.0, 0.0, 0.0) + d1 * vec4(15.0, 28.0, 0.0, 0.0) + d2 * vec4(1.0, 16.0, 0.0, 0.0)
            + d3 * vec4(8.0, -7.0, 0.0, 0.0) + d4 * vec4(-7.0, -4.0, 0.0, 0.0) + d5 * vec4(7.0, 2.0, 0.0, 0.0)
            + d6 * vec4(13.0, -7.0, 0.0, 0.0) + d7 * vec4(4.0, 1.0, 0.0, 0.0) + d8 * vec4(-4.0, -1.0, 0.0, 0.0)
            + d9 * vec4(2.0, 4.0, 0.0, 0.0) + d10 * vec4(-20.0, 10.0, 0.0, 0.0) + d11 * vec4(-11.0, -25.0, 0.0, 0.0),
            256.0, -8.0, 55.0);
        result.output1 = min(peak, 1.0) * activate(vec4(2382.0, 0.0, 0.0, 0.0)
            + d0 * vec4(15.0, 0.0, 28.0, 0.0) + d1 * vec4(-7.0, 0.0, -6.0, 0.0) + d2 * vec4(8.0, 0.0, -7.0, 0.0)
            + d3 * vec4(1.0, 0.0, 16.0, 0.0) + d4 * vec4(7.0, 0.0, 2.0, 0.0) + d5 * vec4(-7.0, 0.0, -4.0, 0.0)
            + d6 * vec4(4.0, 0.0, 1.0, 0.0) + d7 * vec4(13.0, 0.0, -7.0, 0.0) + d8 * vec4(2.0, 0.0, 4.0, 0.0)
            + d9 * vec4(-4.0, 0.0, -1.0, 0.0) + d10 * vec4(-11.0, 0.0, -25.0, 0.0) + d11 * vec4(-20.0, 0.0, 10.0, 0.0),
            256.0, -8.0, 55.0);
        result.output2 = min(peak, 1.0) * activate(vec4(-575.0, 0.0, 0.0, 0.0)
            + d0 * vec4(-2.0, 3.0, -2.0, 10.0) + d1 * vec4(-2.0, -2.0, 3.0, 10.0) + d2 * vec4(27.0, 4.0, -3.0, -31.0)
            + d3 * vec4(27.0, -3.0, 4.0, -31.0) + d4 * vec4(52.0, -61.0, 21.0, -13.0) + d5 * vec4(52.0, 21.0, -61.0, -13.0)
            + d6 * vec4(3.0, -2.0, -1.0, 3.0) + d7 * vec4(3.0, -1.0, -2.0, 3.0) + d8 * vec4(4.0, 4.0, 1.0, -4.0)
            + d9 * vec4(4.0, 1.0, 4.0, -4.0) + d10 * vec4(-6.0, -5.0, -7.0, 0.0) + d11 * vec4(-6.0, -7.0, -5.0, 0.0),
            256.0, -8.0, 55.0);
        result.output3 = min(peak, 1.0) * activate(vec4(1378.0, 0.0, 0.0, 0.0)
            + d0 * vec4(-16.0, 0.0, 0.0, 0.0) + d1 * vec4(-16.0, 0.0, 0.0, 0.0) + d2 * vec4(12.0, 0.0, 0.0, 0.0)
            + d3 * vec4(12.0, 0.0, 0.0, 0.0) + d4 * vec4(7.0, 0.0, 0.0, 0.0) + d5 * vec4(7.0, 0.0, 0.0, 0.0)
            + d8 * vec4(-4.0, 0.0, 0.0, 0.0) + d9 * vec4(-4.0, 0.0, 0.0, 0.0) + d10 * vec4(-10.0, 0.0, 0.0, 0.0)
            + d11 * vec4(-10.0, 0.0, 0.0, 0.0),
            256.0, 0.0, 15.0);
        result.output4 = min(peak, 1.0) * activate(vec4(256.0, 0.0, 0.0, 0.0),
            512.0, 0.0, 15.0);
        result.output5 = min(peak, 1.0) * activate(vec4(256.0, 0.0, 0.0, 0.0),
            512.0, 0.0, 15.0);
    } else {
        vec4 b0 = activate_hidden(vec4(588.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-10.0, 17.0, 0.0, 0.0) + a1 * vec4(4.0, 1.0, 0.0, 0.0) + a2 * vec4(1.0, 1.0, 0.0, 0.0)
            + a3 * vec4(2.0, 0.0, 0.0, 0.0) + a4 * vec4(-27.0, -26.0, 33.0, -3.0) + a5 * vec4(-2.0, -8.0, -9.0, -1.0)
            + a6 * vec4(-5.0, 5.0, -5.0, 2.0) + a7 * vec4(-14.0, 5.0, 20.0, -7.0) + a8 * vec4(-5.0, -3.0, 2.0, 1.0)
            + a9 * vec4(-4.0, -2.0, 0.0, 2.0) + a10 * vec4(-2.0, -5.0, -3.0, 3.0) + a11 * vec4(-1.0, 0.0, -1.0, -2.0)
            + a12 * vec4(3.0, 4.0, -5.0, 5.0) + a13 * vec4(-1.0, -2.0, 4.0, -2.0) + a14 * vec4(5.0, -39.0, -41.0, 49.0)
            + a15 * vec4(6.0, 10.0, 3.0, 1.0) + a16 * vec4(36.0, 18.0, -47.0, -23.0) + a17 * vec4(33.0, -14.0, -27.0, 15.0)
            + a18 * vec4(-2.0, 18.0, -1.0, -23.0) + a19 * vec4(-4.0, -5.0, 4.0, -14.0) + a20 * vec4(-6.0, 0.0, 24.0, 0.0)
            + a21 * vec4(1.0, 0.0, -9.0, 0.0) + a22 * vec4(4.0, 0.0, 1.0, 0.0) + a23 * vec4(1.0, 0.0, 1.0, 0.0)
            + a24 * vec4(3.0, 0.0, 0.0, 0.0) + a25 * vec4(-6.0, 0.0, 0.0, 0.0) + a26 * vec4(19.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-2.0, 0.0, 0.0, 0.0));
        vec4 b1 = activate_hidden(vec4(588.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-6.0, 24.0, 0.0, 0.0) + a1 * vec4(1.0, -9.0, 0.0, 0.0) + a2 * vec4(4.0, 1.0, 0.0, 0.0)
            + a3 * vec4(1.0, 1.0, 0.0, 0.0) + a4 * vec4(-27.0, 33.0, -26.0, -3.0) + a5 * vec4(-2.0, -9.0, -8.0, -1.0)
            + a6 * vec4(-14.0, 20.0, 5.0, -7.0) + a7 * vec4(-5.0, -5.0, 5.0, 2.0) + a8 * vec4(-4.0, 0.0, -2.0, 2.0)
            + a9 * vec4(-5.0, 2.0, -3.0, 1.0) + a10 * vec4(-1.0, -1.0, 0.0, -2.0) + a11 * vec4(-2.0, -3.0, -5.0, 3.0)
            + a12 * vec4(-1.0, 4.0, -2.0, -2.0) + a13 * vec4(3.0, -5.0, 4.0, 5.0) + a14 * vec4(5.0, -41.0, -39.0, 49.0)
            + a15 * vec4(6.0, 3.0, 10.0, 1.0) + a16 * vec4(33.0, -27.0, -14.0, 15.0) + a17 * vec4(36.0, -47.0, 18.0, -23.0)
            + a18 * vec4(-4.0, 4.0, -5.0, -14.0) + a19 * vec4(-2.0, -1.0, 18.0, -23.0) + a20 * vec4(-10.0, 0.0, 17.0, 0.0)
            + a21 * vec4(4.0, 0.0, 1.0, 0.0) + a22 * vec4(1.0, 0.0, 1.0, 0.0) + a23 * vec4(2.0, 0.0, 0.0, 0.0)
            + a24 * vec4(-6.0, 0.0, 0.0, 0.0) + a25 * vec4(3.0, 0.0, 0.0, 0.0) + a26 * vec4(19.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-2.0, 0.0, 0.0, 0.0));
        vec4 b2 = activate_hidden(vec4(2206.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-13.0, 47.0, 0.0, 0.0) + a1 * vec4(-24.0, 8.0, 0.0, 0.0) + a2 * vec4(4.0, -10.0, 0.0, 0.0)
            + a3 * vec4(-5.0, 8.0, 0.0, 0.0) + a4 * vec4(-6.0, 8.0, -6.0, -30.0) + a5 * vec4(6.0, -2.0, 17.0, 10.0)
            + a6 * vec4(2.0, 3.0, 15.0, -7.0) + a7 * vec4(-9.0, 0.0, -16.0, 2.0) + a8 * vec4(-23.0, -14.0, -32.0, -32.0)
            + a9 * vec4(9.0, 17.0, 3.0, 9.0) + a10 * vec4(-7.0, 5.0, 21.0, -56.0) + a11 * vec4(7.0, 47.0, 1.0, -2.0)
            + a12 * vec4(22.0, -21.0, -43.0, 40.0) + a13 * vec4(-16.0, -4.0, 19.0, -15.0) + a14 * vec4(32.0, -37.0, 4.0, -11.0)
            + a15 * vec4(-1.0, -10.0, -13.0, -14.0) + a16 * vec4(19.0, -29.0, -14.0, 11.0) + a17 * vec4(-10.0, -12.0, -5.0, 19.0)
            + a18 * vec4(-2.0, 12.0, 8.0, 6.0) + a19 * vec4(-5.0, 7.0, 17.0, -3.0) + a20 * vec4(-6.0, 0.0, -3.0, 0.0)
            + a21 * vec4(11.0, 0.0, 4.0, 0.0) + a22 * vec4(-1.0, 0.0, 2.0, 0.0) + a23 * vec4(0.0, 0.0, -8.0, 0.0)
            + a24 * vec4(-14.0, 0.0, 0.0, 0.0) + a25 * vec4(-15.0, 0.0, 0.0, 0.0) + a26 * vec4(-27.0, 0.0, 0.0, 0.0)
            + a27 * vec4(4.0, 0.0, 0.0, 0.0));
        vec4 b3 = activate_hidden(vec4(2206.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-6.0, -3.0, 0.0, 0.0) + a1 * vec4(11.0, 4.0, 0.0, 0.0) + a2 * vec4(-1.0, 2.0, 0.0, 0.0)
            + a3 * vec4(0.0, -8.0, 0.0, 0.0) + a4 * vec4(-6.0, -6.0, 8.0, -30.0) + a5 * vec4(6.0, 17.0, -2.0, 10.0)
            + a6 * vec4(-9.0, -16.0, 0.0, 2.0) + a7 * vec4(2.0, 15.0, 3.0, -7.0) + a8 * vec4(9.0, 3.0, 17.0, 9.0)
            + a9 * vec4(-23.0, -32.0, -14.0, -32.0) + a10 * vec4(7.0, 1.0, 47.0, -2.0) + a11 * vec4(-7.0, 21.0, 5.0, -56.0)
            + a12 * vec4(-16.0, 19.0, -4.0, -15.0) + a13 * vec4(22.0, -43.0, -21.0, 40.0) + a14 * vec4(32.0, 4.0, -37.0, -11.0)
            + a15 * vec4(-1.0, -13.0, -10.0, -14.0) + a16 * vec4(-10.0, -5.0, -12.0, 19.0) + a17 * vec4(19.0, -14.0, -29.0, 11.0)
            + a18 * vec4(-5.0, 17.0, 7.0, -3.0) + a19 * vec4(-2.0, 8.0, 12.0, 6.0) + a20 * vec4(-13.0, 0.0, 47.0, 0.0)
            + a21 * vec4(-24.0, 0.0, 8.0, 0.0) + a22 * vec4(4.0, 0.0, -10.0, 0.0) + a23 * vec4(-5.0, 0.0, 8.0, 0.0)
            + a24 * vec4(-15.0, 0.0, 0.0, 0.0) + a25 * vec4(-14.0, 0.0, 0.0, 0.0) + a26 * vec4(-27.0, 0.0, 0.0, 0.0)
            + a27 * vec4(4.0, 0.0, 0.0, 0.0));
        vec4 b4 = activate_hidden(vec4(2248.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-1.0, 10.0, 0.0, 0.0) + a1 * vec4(0.0, -17.0, 0.0, 0.0) + a2 * vec4(-6.0, 5.0, 0.0, 0.0)
            + a4 * vec4(6.0, -20.0, 4.0, 5.0) + a5 * vec4(-7.0, 1.0, 2.0, 0.0) + a6 * vec4(-5.0, -17.0, -4.0, 7.0)
            + a7 * vec4(-3.0, 12.0, 8.0, -14.0) + a8 * vec4(0.0, -4.0, 3.0, 4.0) + a9 * vec4(5.0, 1.0, 3.0, -8.0)
            + a10 * vec4(0.0, -6.0, -1.0, 7.0) + a11 * vec4(2.0, 5.0, 0.0, -13.0) + a12 * vec4(2.0, 1.0, -3.0, 3.0)
            + a13 * vec4(-8.0, -2.0, -1.0, 2.0) + a14 * vec4(-12.0, 42.0, 32.0, 60.0) + a15 * vec4(2.0, 0.0, 4.0, -2.0)
            + a16 * vec4(25.0, 14.0, -21.0, 9.0) + a17 * vec4(4.0, 5.0, 10.0, -7.0) + a18 * vec4(1.0, -15.0, -10.0, 0.0)
            + a19 * vec4(3.0, -9.0, -12.0, -5.0) + a20 * vec4(60.0, 0.0, -31.0, 0.0) + a21 * vec4(12.0, 0.0, -7.0, 0.0)
            + a22 * vec4(-2.0, 0.0, -5.0, 0.0) + a23 * vec4(-4.0, 0.0, 0.0, 0.0) + a24 * vec4(1.0, 0.0, 0.0, 0.0)
            + a25 * vec4(-55.0, 0.0, 0.0, 0.0) + a26 * vec4(5.0, 0.0, 0.0, 0.0) + a27 * vec4(8.0, 0.0, 0.0, 0.0));
        vec4 b5 = activate_hidden(vec4(2248.0, 0.0, 0.0, 0.0)
            + a0 * vec4(60.0, -31.0, 0.0, 0.0) + a1 * vec4(12.0, -7.0, 0.0, 0.0) + a2 * vec4(-2.0, -5.0, 0.0, 0.0)
            + a3 * vec4(-4.0, 0.0, 0.0, 0.0) + a4 * vec4(6.0, 4.0, -20.0, 5.0) + a5 * vec4(-7.0, 2.0, 1.0, 0.0)
            + a6 * vec4(-3.0, 8.0, 12.0, -14.0) + a7 * vec4(-5.0, -4.0, -17.0, 7.0) + a8 * vec4(5.0, 3.0, 1.0, -8.0)
            + a9 * vec4(0.0, 3.0, -4.0, 4.0) + a10 * vec4(2.0, 0.0, 5.0, -13.0) + a11 * vec4(0.0, -1.0, -6.0, 7.0)
            + a12 * vec4(-8.0, -1.0, -2.0, 2.0) + a13 * vec4(2.0, -3.0, 1.0, 3.0) + a14 * vec4(-12.0, 32.0, 42.0, 60.0)
            + a15 * vec4(2.0, 4.0, 0.0, -2.0) + a16 * vec4(4.0, 10.0, 5.0, -7.0) + a17 * vec4(25.0, -21.0, 14.0, 9.0)
            + a18 * vec4(3.0, -12.0, -9.0, -5.0) + a19 * vec4(1.0, -10.0, -15.0, 0.0) + a20 * vec4(-1.0, 0.0, 10.0, 0.0)
            + a21 * vec4(0.0, 0.0, -17.0, 0.0) + a22 * vec4(-6.0, 0.0, 5.0, 0.0) + a24 * vec4(-55.0, 0.0, 0.0, 0.0)
            + a25 * vec4(1.0, 0.0, 0.0, 0.0) + a26 * vec4(5.0, 0.0, 0.0, 0.0) + a27 * vec4(8.0, 0.0, 0.0, 0.0));
        vec4 b6 = activate_hidden(vec4(1657.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-13.0, -11.0, 0.0, 0.0) + a1 * vec4(5.0, -9.0, 0.0, 0.0) + a2 * vec4(-4.0, 5.0, 0.0, 0.0)
            + a3 * vec4(-5.0, 3.0, 0.0, 0.0) + a4 * vec4(13.0, -8.0, -57.0, 6.0) + a5 * vec4(-4.0, -6.0, 10.0, -5.0)
            + a6 * vec4(19.0, -10.0, 0.0, -8.0) + a7 * vec4(-3.0, -2.0, -11.0, 12.0) + a8 * vec4(8.0, -5.0, 1.0, 3.0)
            + a9 * vec4(1.0, 4.0, -9.0, 4.0) + a10 * vec4(-1.0, 6.0, 2.0, 2.0) + a11 * vec4(-1.0, 2.0, -4.0, 13.0)
            + a12 * vec4(7.0, -5.0, 3.0, -1.0) + a13 * vec4(1.0, -6.0, 5.0, -3.0) + a14 * vec4(-4.0, 37.0, 2.0, 10.0)
            + a15 * vec4(-4.0, -5.0, -2.0, -5.0) + a16 * vec4(-1.0, -30.0, 24.0, 28.0) + a17 * vec4(-7.0, 13.0, -4.0, -6.0)
            + a18 * vec4(-6.0, 3.0, -3.0, 6.0) + a19 * vec4(5.0, 6.0, 1.0, 4.0) + a20 * vec4(-35.0, 0.0, 60.0, 0.0)
            + a21 * vec4(8.0, 0.0, 9.0, 0.0) + a22 * vec4(1.0, 0.0, 2.0, 0.0) + a23 * vec4(4.0, 0.0, -4.0, 0.0)
            + a24 * vec4(-1.0, 0.0, 0.0, 0.0) + a25 * vec4(-8.0, 0.0, 0.0, 0.0) + a26 * vec4(-43.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-1.0, 0.0, 0.0, 0.0));
        vec4 b7 = activate_hidden(vec4(1657.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-35.0, 60.0, 0.0, 0.0) + a1 * vec4(8.0, 9.0, 0.0, 0.0) + a2 * vec4(1.0, 2.0, 0.0, 0.0)
            + a3 * vec4(4.0, -4.0, 0.0, 0.0) + a4 * vec4(13.0, -57.0, -8.0, 6.0) + a5 * vec4(-4.0, 10.0, -6.0, -5.0)
            + a6 * vec4(-3.0, -11.0, -2.0, 12.0) + a7 * vec4(19.0, 0.0, -10.0, -8.0) + a8 * vec4(1.0, -9.0, 4.0, 4.0)
            + a9 * vec4(8.0, 1.0, -5.0, 3.0) + a10 * vec4(-1.0, -4.0, 2.0, 13.0) + a11 * vec4(-1.0, 2.0, 6.0, 2.0)
            + a12 * vec4(1.0, 5.0, -6.0, -3.0) + a13 * vec4(7.0, 3.0, -5.0, -1.0) + a14 * vec4(-4.0, 2.0, 37.0, 10.0)
            + a15 * vec4(-4.0, -2.0, -5.0, -5.0) + a16 * vec4(-7.0, -4.0, 13.0, -6.0) + a17 * vec4(-1.0, 24.0, -30.0, 28.0)
            + a18 * vec4(5.0, 1.0, 6.0, 4.0) + a19 * vec4(-6.0, -3.0, 3.0, 6.0) + a20 * vec4(-13.0, 0.0, -11.0, 0.0)
            + a21 * vec4(5.0, 0.0, -9.0, 0.0) + a22 * vec4(-4.0, 0.0, 5.0, 0.0) + a23 * vec4(-5.0, 0.0, 3.0, 0.0)
            + a24 * vec4(-8.0, 0.0, 0.0, 0.0) + a25 * vec4(-1.0, 0.0, 0.0, 0.0) + a26 * vec4(-43.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-1.0, 0.0, 0.0, 0.0));
        vec4 b8 = activate_hidden(vec4(1105.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-49.0, 31.0, 0.0, 0.0) + a1 * vec4(10.0, -17.0, 0.0, 0.0) + a2 * vec4(6.0, -8.0, 0.0, 0.0)
            + a3 * vec4(19.0, -26.0, 0.0, 0.0) + a4 * vec4(-16.0, 4.0, 29.0, -26.0) + a5 * vec4(21.0, -3.0, 8.0, 17.0)
            + a6 * vec4(-24.0, 25.0, 7.0, -29.0) + a7 * vec4(10.0, 5.0, 7.0, 11.0) + a8 * vec4(-1.0, 5.0, -6.0, 15.0)
            + a9 * vec4(-10.0, 1.0, -2.0, -7.0) + a10 * vec4(-11.0, 20.0, -9.0, 25.0) + a11 * vec4(-1.0, 2.0, -1.0, -5.0)
            + a12 * vec4(-15.0, 6.0, 17.0, -31.0) + a13 * vec4(13.0, 2.0, 1.0, 13.0) + a14 * vec4(10.0, 1.0, 11.0, 31.0)
            + a15 * vec4(-21.0, 0.0, 1.0, -11.0) + a16 * vec4(-6.0, -14.0, 0.0, 30.0) + a17 * vec4(-30.0, -2.0, -11.0, 13.0)
            + a18 * vec4(-8.0, -4.0, -2.0, -7.0) + a19 * vec4(-3.0, -3.0, -15.0, 15.0) + a20 * vec4(0.0, 0.0, -24.0, 0.0)
            + a21 * vec4(-19.0, 0.0, 0.0, 0.0) + a22 * vec4(3.0, 0.0, -4.0, 0.0) + a23 * vec4(5.0, 0.0, -2.0, 0.0)
            + a24 * vec4(-11.0, 0.0, 0.0, 0.0) + a25 * vec4(31.0, 0.0, 0.0, 0.0) + a27 * vec4(1.0, 0.0, 0.0, 0.0));
        vec4 b9 = activate_hidden(vec4(1105.0, 0.0, 0.0, 0.0)
            + a0 * vec4(0.0, -24.0, 0.0, 0.0) + a1 * vec4(-19.0, 0.0, 0.0, 0.0) + a2 * vec4(3.0, -4.0, 0.0, 0.0)
            + a3 * vec4(5.0, -2.0, 0.0, 0.0) + a4 * vec4(-16.0, 29.0, 4.0, -26.0) + a5 * vec4(21.0, 8.0, -3.0, 17.0)
            + a6 * vec4(10.0, 7.0, 5.0, 11.0) + a7 * vec4(-24.0, 7.0, 25.0, -29.0) + a8 * vec4(-10.0, -2.0, 1.0, -7.0)
            + a9 * vec4(-1.0, -6.0, 5.0, 15.0) + a10 * vec4(-1.0, -1.0, 2.0, -5.0) + a11 * vec4(-11.0, -9.0, 20.0, 25.0)
            + a12 * vec4(13.0, 1.0, 2.0, 13.0) + a13 * vec4(-15.0, 17.0, 6.0, -31.0) + a14 * vec4(10.0, 11.0, 1.0, 31.0)
            + a15 * vec4(-21.0, 1.0, 0.0, -11.0) + a16 * vec4(-30.0, -11.0, -2.0, 13.0) + a17 * vec4(-6.0, 0.0, -14.0, 30.0)
            + a18 * vec4(-3.0, -15.0, -3.0, 15.0) + a19 * vec4(-8.0, -2.0, -4.0, -7.0) + a20 * vec4(-49.0, 0.0, 31.0, 0.0)
            + a21 * vec4(10.0, 0.0, -17.0, 0.0) + a22 * vec4(6.0, 0.0, -8.0, 0.0) + a23 * vec4(19.0, 0.0, -26.0, 0.0)
            + a24 * vec4(31.0, 0.0, 0.0, 0.0) + a25 * vec4(-11.0, 0.0, 0.0, 0.0) + a27 * vec4(1.0, 0.0, 0.0, 0.0));
        vec4 b10 = activate_hidden(vec4(1492.0, 0.0, 0.0, 0.0)
            + a0 * vec4(15.0, -47.0, 0.0, 0.0) + a1 * vec4(11.0, 12.0, 0.0, 0.0) + a2 * vec4(-1.0, 0.0, 0.0, 0.0)
            + a3 * vec4(-2.0, -1.0, 0.0, 0.0) + a4 * vec4(-19.0, -41.0, 51.0, 52.0) + a5 * vec4(5.0, -9.0, -3.0, -10.0)
            + a6 * vec4(5.0, 8.0, -18.0, -4.0) + a7 * vec4(-3.0, -8.0, 13.0, 26.0) + a8 * vec4(5.0, 3.0, 3.0, -2.0)
            + a9 * vec4(-4.0, -3.0, 1.0, 11.0) + a10 * vec4(2.0, 7.0, -6.0, -5.0) + a11 * vec4(-7.0, 1.0, 1.0, 16.0)
            + a12 * vec4(4.0, -1.0, -2.0, -5.0) + a13 * vec4(-3.0, -7.0, -5.0, 5.0) + a14 * vec4(-32.0, 18.0, 23.0, -9.0)
            + a15 * vec4(5.0, -6.0, -6.0, -2.0) + a16 * vec4(24.0, 8.0, -12.0, -14.0) + a17 * vec4(4.0, 2.0, 8.0, 3.0)
            + a18 * vec4(8.0, 10.0, 12.0, -11.0) + a19 * vec4(-1.0, -4.0, 2.0, 6.0) + a20 * vec4(-22.0, 0.0, 17.0, 0.0)
            + a21 * vec4(2.0, 0.0, 1.0, 0.0) + a22 * vec4(3.0, 0.0, -3.0, 0.0) + a23 * vec4(6.0, 0.0, 1.0, 0.0)
            + a24 * vec4(-20.0, 0.0, 0.0, 0.0) + a25 * vec4(-7.0, 0.0, 0.0, 0.0) + a26 * vec4(1.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-3.0, 0.0, 0.0, 0.0));
        vec4 b11 = activate_hidden(vec4(1492.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-22.0, 17.0, 0.0, 0.0) + a1 * vec4(2.0, 1.0, 0.0, 0.0) + a2 * vec4(3.0, -3.0, 0.0, 0.0)
            + a3 * vec4(6.0, 1.0, 0.0, 0.0) + a4 * vec4(-19.0, 51.0, -41.0, 52.0) + a5 * vec4(5.0, -3.0, -9.0, -10.0)
            + a6 * vec4(-3.0, 13.0, -8.0, 26.0) + a7 * vec4(5.0, -18.0, 8.0, -4.0) + a8 * vec4(-4.0, 1.0, -3.0, 11.0)
            + a9 * vec4(5.0, 3.0, 3.0, -2.0) + a10 * vec4(-7.0, 1.0, 1.0, 16.0) + a11 * vec4(2.0, -6.0, 7.0, -5.0)
            + a12 * vec4(-3.0, -5.0, -7.0, 5.0) + a13 * vec4(4.0, -2.0, -1.0, -5.0) + a14 * vec4(-32.0, 23.0, 18.0, -9.0)
            + a15 * vec4(5.0, -6.0, -6.0, -2.0) + a16 * vec4(4.0, 8.0, 2.0, 3.0) + a17 * vec4(24.0, -12.0, 8.0, -14.0)
            + a18 * vec4(-1.0, 2.0, -4.0, 6.0) + a19 * vec4(8.0, 12.0, 10.0, -11.0) + a20 * vec4(15.0, 0.0, -47.0, 0.0)
            + a21 * vec4(11.0, 0.0, 12.0, 0.0) + a22 * vec4(-1.0, 0.0, 0.0, 0.0) + a23 * vec4(-2.0, 0.0, -1.0, 0.0)
            + a24 * vec4(-7.0, 0.0, 0.0, 0.0) + a25 * vec4(-20.0, 0.0, 0.0, 0.0) + a26 * vec4(1.0, 0.0, 0.0, 0.0)
            + a27 * vec4(-3.0, 0.0, 0.0, 0.0));
        vec4 b12 = activate_hidden(vec4(1111.0, 0.0, 0.0, 0.0)
            + a0 * vec4(6.0, 22.0, 0.0, 0.0) + a1 * vec4(-10.0, -8.0, 0.0, 0.0) + a2 * vec4(-3.0, 7.0, 0.0, 0.0)
            + a3 * vec4(-1.0, -4.0, 0.0, 0.0) + a4 * vec4(41.0, -31.0, -24.0, 19.0) + a5 * vec4(-2.0, -12.0, 12.0, 2.0)
            + a6 * vec4(4.0, 6.0, 8.0, -26.0) + a7 * vec4(11.0, -1.0, -9.0, -6.0) + a8 * vec4(-4.0, 5.0, 7.0, -8.0)
            + a9 * vec4(-1.0, -3.0, -4.0, -1.0) + a10 * vec4(-10.0, 13.0, 23.0, -4.0) + a11 * vec4(-10.0, 2.0, 8.0, -5.0)
            + a12 * vec4(-6.0, -2.0, 4.0, -7.0) + a13 * vec4(1.0, 2.0, 3.0, 1.0) + a14 * vec4(-43.0, 28.0, 49.0, 8.0)
            + a15 * vec4(-7.0, -7.0, 13.0, -6.0) + a16 * vec4(-24.0, 43.0, 4.0, -53.0) + a17 * vec4(-10.0, -36.0, -19.0, 47.0)
            + a18 * vec4(17.0, -9.0, -13.0, 14.0) + a19 * vec4(-2.0, 19.0, 23.0, -9.0) + a20 * vec4(36.0, 0.0, -48.0, 0.0)
            + a21 * vec4(-7.0, 0.0, -4.0, 0.0) + a22 * vec4(1.0, 0.0, -6.0, 0.0) + a23 * vec4(-4.0, 0.0, -7.0, 0.0)
            + a24 * vec4(-15.0, 0.0, 0.0, 0.0) + a25 * vec4(-10.0, 0.0, 0.0, 0.0) + a26 * vec4(-3.0, 0.0, 0.0, 0.0)
            + a27 * vec4(3.0, 0.0, 0.0, 0.0));
        vec4 b13 = activate_hidden(vec4(1111.0, 0.0, 0.0, 0.0)
            + a0 * vec4(36.0, -48.0, 0.0, 0.0) + a1 * vec4(-7.0, -4.0, 0.0, 0.0) + a2 * vec4(1.0, -6.0, 0.0, 0.0)
            + a3 * vec4(-4.0, -7.0, 0.0, 0.0) + a4 * vec4(41.0, -24.0, -31.0, 19.0) + a5 * vec4(-2.0, 12.0, -12.0, 2.0)
            + a6 * vec4(11.0, -9.0, -1.0, -6.0) + a7 * vec4(4.0, 8.0, 6.0, -26.0) + a8 * vec4(-1.0, -4.0, -3.0, -1.0)
            + a9 * vec4(-4.0, 7.0, 5.0, -8.0) + a10 * vec4(-10.0, 8.0, 2.0, -5.0) + a11 * vec4(-10.0, 23.0, 13.0, -4.0)
            + a12 * vec4(1.0, 3.0, 2.0, 1.0) + a13 * vec4(-6.0, 4.0, -2.0, -7.0) + a14 * vec4(-43.0, 49.0, 28.0, 8.0)
            + a15 * vec4(-7.0, 13.0, -7.0, -6.0) + a16 * vec4(-10.0, -19.0, -36.0, 47.0) + a17 * vec4(-24.0, 4.0, 43.0, -53.0)
            + a18 * vec4(-2.0, 23.0, 19.0, -9.0) + a19 * vec4(17.0, -13.0, -9.0, 14.0) + a20 * vec4(6.0, 0.0, 22.0, 0.0)
            + a21 * vec4(-10.0, 0.0, -8.0, 0.0) + a22 * vec4(-3.0, 0.0, 7.0, 0.0) + a23 * vec4(-1.0, 0.0, -4.0, 0.0)
            + a24 * vec4(-10.0, 0.0, 0.0, 0.0) + a25 * vec4(-15.0, 0.0, 0.0, 0.0) + a26 * vec4(-3.0, 0.0, 0.0, 0.0)
            + a27 * vec4(3.0, 0.0, 0.0, 0.0));
        vec4 b14 = activate_hidden(vec4(1062.0, 0.0, 0.0, 0.0)
            + a0 * vec4(22.0, 15.0, 0.0, 0.0) + a1 * vec4(1.0, 6.0, 0.0, 0.0) + a2 * vec4(1.0, 2.0, 0.0, 0.0)
            + a3 * vec4(0.0, 3.0, 0.0, 0.0) + a4 * vec4(11.0, 9.0, -14.0, 5.0) + a5 * vec4(1.0, 4.0, 0.0, 2.0)
            + a6 * vec4(2.0, 1.0, 2.0, -5.0) + a7 * vec4(0.0, 12.0, -4.0, 10.0) + a8 * vec4(1.0, -3.0, -1.0, -3.0)
            + a9 * vec4(0.0, 2.0, -4.0, 3.0) + a10 * vec4(-2.0, -2.0, -1.0, -7.0) + a11 * vec4(0.0, -1.0, -1.0, -3.0)
            + a12 * vec4(2.0, 1.0, 2.0, 2.0) + a13 * vec4(5.0, -3.0, 0.0, 2.0) + a14 * vec4(14.0, 9.0, -27.0, 9.0)
            + a15 * vec4(0.0, 1.0, 0.0, 1.0) + a16 * vec4(16.0, 7.0, 3.0, -2.0) + a17 * vec4(5.0, -27.0, 6.0, -31.0)
            + a18 * vec4(0.0, 3.0, 4.0, 6.0) + a19 * vec4(3.0, -1.0, -3.0, -6.0) + a20 * vec4(-23.0, 0.0, -57.0, 0.0)
            + a21 * vec4(4.0, 0.0, 5.0, 0.0) + a22 * vec4(1.0, 0.0, 2.0, 0.0) + a23 * vec4(2.0, 0.0, 3.0, 0.0)
            + a24 * vec4(-3.0, 0.0, 0.0, 0.0) + a25 * vec4(-16.0, 0.0, 0.0, 0.0) + a26 * vec4(24.0, 0.0, 0.0, 0.0)
            + a27 * vec4(3.0, 0.0, 0.0, 0.0));
        vec4 b15 = activate_hidden(vec4(1062.0, 0.0, 0.0, 0.0)
            + a0 * vec4(-23.0, -57.0, 0.0, 0.0) + a1 * vec4(4.0, 5.0, 0.0, 0.0) + a2 * vec4(1.0, 2.0, 0.0, 0.0)
            + a3 * vec4(2.0, 3.0, 0.0, 0.0) + a4 * vec4(11.0, -14.0, 9.0, 5.0) + a5 * vec4(1.0, 0.0, 4.0, 2.0)
            + a6 * vec4(0.0, -4.0, 12.0, 10.0) + a7 * vec4(2.0, 2.0, 1.0, -5.0) + a8 * vec4(0.0, -4.0, 2.0, 3.0)
            + a9 * vec4(1.0, -1.0, -3.0, -3.0) + a10 * vec4(0.0, -1.0, -1.0, -3.0) + a11 * vec4(-2.0, -1.0, -2.0, -7.0)
            + a12 * vec4(5.0, 0.0, -3.0, 2.0) + a13 * vec4(2.0, 2.0, 1.0, 2.0) + a14 * vec4(14.0, -27.0, 9.0, 9.0)
            + a15 * vec4(0.0, 0.0, 1.0, 1.0) + a16 * vec4(5.0, 6.0, -27.0, -31.0) + a17 * vec4(16.0, 3.0, 7.0, -2.0)
            + a18 * vec4(3.0, -3.0, -1.0, -6.0) + a19 * vec4(0.0, 4.0, 3.0, 6.0) + a20 * vec4(22.0, 0.0, 15.0, 0.0)
            + a21 * vec4(1.0, 0.0, 6.0, 0.0) + a22 * vec4(1.0, 0.0, 2.0, 0.0) + a23 * vec4(0.0, 0.0, 3.0, 0.0)
            + a24 * vec4(-16.0, 0.0, 0.0, 0.0) + a25 * vec4(-3.0, 0.0, 0.0, 0.0) + a26 * vec4(24.0, 0.0, 0.0, 0.0)
            + a27 * vec4(3.0, 0.0, 0.0, 0.0));
        vec4 c0 = activate_hidden(vec4(-294.0, 0.0, 0.0, 0.0)
            + b0 * vec4(9.0, 30.0, -10.0, -43.0) + b1 * vec4(-28.0, -11.0, 6.0, -16.0) + b2 * vec4(-14.0, -1.0, 14.0, 0.0)
            + b3 * vec4(-15.0, 10.0, 16.0, -5.0) + b4 * vec4(-9.0, -17.0, -32.0, 3.0) + b5 * vec4(6.0, -7.0, -12.0, 9.0)
            + b6 * vec4(25.0, -11.0, -1.0, 5.0) + b7 * vec4(9.0, -17.0, 7.0, 2.0) + b8 * vec4(12.0, -11.0, 19.0, -10.0)
            + b9 * vec4(-8.0, 5.0, -22.0, 2.0) + b10 * vec4(-1.0, -9.0, 24.0, -2.0) + b11 * vec4(-15.0, 59.0, -9.0, 32.0)
            + b12 * vec4(-7.0, 9.0, -5.0, 5.0) + b13 * vec4(-12.0, 30.0, 3.0, -23.0) + b14 * vec4(5.0, 28.0, -9.0, 6.0)
            + b15 * vec4(1.0, -18.0, 1.0, -22.0));
        vec4 c1 = activate_hidden(vec4(-294.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-28.0, 6.0, -11.0, -16.0) + b1 * vec4(9.0, -10.0, 30.0, -43.0) + b2 * vec4(-15.0, 16.0, 10.0, -5.0)
            + b3 * vec4(-14.0, 14.0, -1.0, 0.0) + b4 * vec4(6.0, -12.0, -7.0, 9.0) + b5 * vec4(-9.0, -32.0, -17.0, 3.0)
            + b6 * vec4(9.0, 7.0, -17.0, 2.0) + b7 * vec4(25.0, -1.0, -11.0, 5.0) + b8 * vec4(-8.0, -22.0, 5.0, 2.0)
            + b9 * vec4(12.0, 19.0, -11.0, -10.0) + b10 * vec4(-15.0, -9.0, 59.0, 32.0) + b11 * vec4(-1.0, 24.0, -9.0, -2.0)
            + b12 * vec4(-12.0, 3.0, 30.0, -23.0) + b13 * vec4(-7.0, -5.0, 9.0, 5.0) + b14 * vec4(1.0, 1.0, -18.0, -22.0)
            + b15 * vec4(5.0, -9.0, 28.0, 6.0));
        vec4 c2 = activate_hidden(vec4(-1097.0, 0.0, 0.0, 0.0)
            + b0 * vec4(20.0, 22.0, 2.0, -21.0) + b1 * vec4(15.0, -21.0, 27.0, 3.0) + b2 * vec4(-4.0, -3.0, -4.0, 14.0)
            + b3 * vec4(-14.0, -4.0, 24.0, 1.0) + b4 * vec4(14.0, 11.0, -31.0, 10.0) + b5 * vec4(-14.0, -24.0, -7.0, 4.0)
            + b6 * vec4(-18.0, 10.0, 0.0, -20.0) + b7 * vec4(21.0, -58.0, -4.0, -29.0) + b8 * vec4(14.0, -17.0, -62.0, -12.0)
            + b9 * vec4(-14.0, 63.0, 20.0, -16.0) + b10 * vec4(-2.0, -9.0, -7.0, 28.0) + b11 * vec4(12.0, 14.0, -17.0, 13.0)
            + b12 * vec4(17.0, -2.0, -4.0, 3.0) + b13 * vec4(36.0, -11.0, -5.0, 1.0) + b14 * vec4(-33.0, 6.0, 4.0, -37.0)
            + b15 * vec4(-2.0, -2.0, -32.0, -1.0));
        vec4 c3 = activate_hidden(vec4(-1097.0, 0.0, 0.0, 0.0)
            + b0 * vec4(15.0, 27.0, -21.0, 3.0) + b1 * vec4(20.0, 2.0, 22.0, -21.0) + b2 * vec4(-14.0, 24.0, -4.0, 1.0)
            + b3 * vec4(-4.0, -4.0, -3.0, 14.0) + b4 * vec4(-14.0, -7.0, -24.0, 4.0) + b5 * vec4(14.0, -31.0, 11.0, 10.0)
            + b6 * vec4(21.0, -4.0, -58.0, -29.0) + b7 * vec4(-18.0, 0.0, 10.0, -20.0) + b8 * vec4(-14.0, 20.0, 63.0, -16.0)
            + b9 * vec4(14.0, -62.0, -17.0, -12.0) + b10 * vec4(12.0, -17.0, 14.0, 13.0) + b11 * vec4(-2.0, -7.0, -9.0, 28.0)
            + b12 * vec4(36.0, -5.0, -11.0, 1.0) + b13 * vec4(17.0, -4.0, -2.0, 3.0) + b14 * vec4(-2.0, -32.0, -2.0, -1.0)
            + b15 * vec4(-33.0, 4.0, 6.0, -37.0));
        vec4 c4 = activate_hidden(vec4(2188.0, 0.0, 0.0, 0.0)
            + b0 * vec4(6.0, 2.0, -14.0, -20.0) + b1 * vec4(-27.0, 3.0, 12.0, -17.0) + b2 * vec4(35.0, -8.0, -7.0, -4.0)
            + b3 * vec4(50.0, 2.0, -4.0, 2.0) + b4 * vec4(4.0, -4.0, -3.0, 13.0) + b5 * vec4(10.0, 2.0, 20.0, -15.0)
            + b6 * vec4(28.0, 8.0, -5.0, -2.0) + b7 * vec4(27.0, -16.0, -31.0, 7.0) + b8 * vec4(5.0, 61.0, -5.0, -21.0)
            + b9 * vec4(25.0, -1.0, -19.0, 9.0) + b10 * vec4(2.0, 1.0, -31.0, 33.0) + b11 * vec4(3.0, -7.0, -6.0, -14.0)
            + b12 * vec4(-12.0, -61.0, 8.0, 33.0) + b13 * vec4(39.0, -6.0, 8.0, 0.0) + b14 * vec4(-7.0, -16.0, 14.0, 10.0)
            + b15 * vec4(-27.0, 9.0, -15.0, 19.0));
        vec4 c5 = activate_hidden(vec4(2188.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-27.0, 12.0, 3.0, -17.0) + b1 * vec4(6.0, -14.0, 2.0, -20.0) + b2 * vec4(50.0, -4.0, 2.0, 2.0)
            + b3 * vec4(35.0, -7.0, -8.0, -4.0) + b4 * vec4(10.0, 20.0, 2.0, -15.0) + b5 * vec4(4.0, -3.0, -4.0, 13.0)
            + b6 * vec4(27.0, -31.0, -16.0, 7.0) + b7 * vec4(28.0, -5.0, 8.0, -2.0) + b8 * vec4(25.0, -19.0, -1.0, 9.0)
            + b9 * vec4(5.0, -5.0, 61.0, -21.0) + b10 * vec4(3.0, -6.0, -7.0, -14.0) + b11 * vec4(2.0, -31.0, 1.0, 33.0)
            + b12 * vec4(39.0, 8.0, -6.0, 0.0) + b13 * vec4(-12.0, 8.0, -61.0, 33.0) + b14 * vec4(-27.0, -15.0, 9.0, 19.0)
            + b15 * vec4(-7.0, 14.0, -16.0, 10.0));
        vec4 c6 = activate_hidden(vec4(-115.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-7.0, -8.0, 6.0, -16.0) + b1 * vec4(21.0, 1.0, -12.0, -12.0) + b2 * vec4(-13.0, 0.0, 4.0, -7.0)
            + b3 * vec4(-4.0, 1.0, -2.0, 2.0) + b4 * vec4(0.0, -10.0, 12.0, -12.0) + b5 * vec4(-29.0, -32.0, 9.0, 7.0)
            + b6 * vec4(-9.0, -10.0, -11.0, -51.0) + b7 * vec4(-20.0, 23.0, 1.0, 0.0) + b8 * vec4(15.0, -27.0, 4.0, -11.0)
            + b9 * vec4(16.0, -30.0, -26.0, -9.0) + b10 * vec4(10.0, 0.0, -3.0, 20.0) + b11 * vec4(4.0, 1.0, -10.0, 20.0)
            + b12 * vec4(-1.0, 3.0, 15.0, 22.0) + b13 * vec4(-14.0, -3.0, -49.0, -43.0) + b14 * vec4(-7.0, -20.0, 12.0, -23.0)
            + b15 * vec4(9.0, -40.0, -18.0, -4.0));
        vec4 c7 = activate_hidden(vec4(-115.0, 0.0, 0.0, 0.0)
            + b0 * vec4(21.0, -12.0, 1.0, -12.0) + b1 * vec4(-7.0, 6.0, -8.0, -16.0) + b2 * vec4(-4.0, -2.0, 1.0, 2.0)
            + b3 * vec4(-13.0, 4.0, 0.0, -7.0) + b4 * vec4(-29.0, 9.0, -32.0, 7.0) + b5 * vec4(0.0, 12.0, -10.0, -12.0)
            + b6 * vec4(-20.0, 1.0, 23.0, 0.0) + b7 * vec4(-9.0, -11.0, -10.0, -51.0) + b8 * vec4(16.0, -26.0, -30.0, -9.0)
            + b9 * vec4(15.0, 4.0, -27.0, -11.0) + b10 * vec4(4.0, -10.0, 1.0, 20.0) + b11 * vec4(10.0, -3.0, 0.0, 20.0)
            + b12 * vec4(-14.0, -49.0, -3.0, -43.0) + b13 * vec4(-1.0, 15.0, 3.0, 22.0) + b14 * vec4(9.0, -18.0, -40.0, -4.0)
            + b15 * vec4(-7.0, 12.0, -20.0, -23.0));
        vec4 c8 = activate_hidden(vec4(-634.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-7.0, 17.0, -3.0, -1.0) + b1 * vec4(10.0, 0.0, 4.0, 3.0) + b2 * vec4(-4.0, -10.0, -3.0, -1.0)
            + b3 * vec4(-17.0, -1.0, 30.0, 4.0) + b4 * vec4(3.0, -20.0, -3.0, 25.0) + b5 * vec4(-31.0, -25.0, -8.0, 32.0)
            + b6 * vec4(9.0, 16.0, 2.0, 14.0) + b7 * vec4(-22.0, -6.0, -17.0, 0.0) + b8 * vec4(-3.0, -47.0, 26.0, -10.0)
            + b9 * vec4(-28.0, 9.0, 17.0, 13.0) + b10 * vec4(-45.0, -2.0, -5.0, 0.0) + b11 * vec4(-17.0, 17.0, 28.0, -10.0)
            + b12 * vec4(-21.0, 6.0, -5.0, 9.0) + b13 * vec4(-21.0, 15.0, -14.0, 5.0) + b14 * vec4(29.0, -5.0, 22.0, -22.0)
            + b15 * vec4(-9.0, 11.0, 3.0, -8.0));
        vec4 c9 = activate_hidden(vec4(-634.0, 0.0, 0.0, 0.0)
            + b0 * vec4(10.0, 4.0, 0.0, 3.0) + b1 * vec4(-7.0, -3.0, 17.0, -1.0) + b2 * vec4(-17.0, 30.0, -1.0, 4.0)
            + b3 * vec4(-4.0, -3.0, -10.0, -1.0) + b4 * vec4(-31.0, -8.0, -25.0, 32.0) + b5 * vec4(3.0, -3.0, -20.0, 25.0)
            + b6 * vec4(-22.0, -17.0, -6.0, 0.0) + b7 * vec4(9.0, 2.0, 16.0, 14.0) + b8 * vec4(-28.0, 17.0, 9.0, 13.0)
            + b9 * vec4(-3.0, 26.0, -47.0, -10.0) + b10 * vec4(-17.0, 28.0, 17.0, -10.0) + b11 * vec4(-45.0, -5.0, -2.0, 0.0)
            + b12 * vec4(-21.0, -14.0, 15.0, 5.0) + b13 * vec4(-21.0, -5.0, 6.0, 9.0) + b14 * vec4(-9.0, 3.0, 11.0, -8.0)
            + b15 * vec4(29.0, 22.0, -5.0, -22.0));
        vec4 c10 = activate_hidden(vec4(154.0, 0.0, 0.0, 0.0)
            + b0 * vec4(2.0, 4.0, -14.0, 5.0) + b1 * vec4(-28.0, 8.0, 5.0, 9.0) + b2 * vec4(-12.0, 3.0, -9.0, 14.0)
            + b3 * vec4(-12.0, -8.0, -17.0, 8.0) + b4 * vec4(3.0, -4.0, 4.0, -12.0) + b5 * vec4(1.0, -15.0, -6.0, -4.0)
            + b6 * vec4(-13.0, -3.0, 11.0, 5.0) + b7 * vec4(-1.0, 1.0, 16.0, -29.0) + b8 * vec4(23.0, -34.0, 8.0, -23.0)
            + b9 * vec4(-14.0, -6.0, -16.0, 30.0) + b10 * vec4(-18.0, -6.0, 13.0, -5.0) + b11 * vec4(-2.0, -19.0, 24.0, -36.0)
            + b12 * vec4(-29.0, -24.0, -6.0, -2.0) + b13 * vec4(-21.0, -18.0, 22.0, 20.0) + b14 * vec4(-3.0, 17.0, -2.0, -32.0)
            + b15 * vec4(10.0, -33.0, -9.0, 8.0));
        vec4 c11 = activate_hidden(vec4(154.0, 0.0, 0.0, 0.0)
            + b0 * vec4(-28.0, 5.0, 8.0, 9.0) + b1 * vec4(2.0, -14.0, 4.0, 5.0) + b2 * vec4(-12.0, -17.0, -8.0, 8.0)
            + b3 * vec4(-12.0, -9.0, 3.0, 14.0) + b4 * vec4(1.0, -6.0, -15.0, -4.0) + b5 * vec4(3.0, 4.0, -4.0, -12.0)
            + b6 * vec4(-1.0, 16.0, 1.0, -29.0) + b7 * vec4(-13.0, 11.0, -3.0, 5.0) + b8 * vec4(-14.0, -16.0, -6.0, 30.0)
            + b9 * vec4(23.0, 8.0, -34.0, -23.0) + b10 * vec4(-2.0, 24.0, -19.0, -36.0) + b11 * vec4(-18.0, 13.0, -6.0, -5.0)
            + b12 * vec4(-21.0, 22.0, -18.0, 20.0) + b13 * vec4(-29.0, -6.0, -24.0, -2.0) + b14 * vec4(10.0, -9.0, -33.0, 8.0)
            + b15 * vec4(-3.0, -2.0, 17.0, -32.0));
        vec4 d0 = activate_hidden(vec4(-3169.0, 0.0, 0.0, 0.0)
            + c0 * vec4(8.0, -4.0, -6.0, 30.0) + c1 * vec4(0.0, -8.0, -6.0, -29.0) + c2 * vec4(19.0, -13.0, -6.0, -18.0)
            + c3 * vec4(-26.0, -4.0, -52.0, 37.0) + c4 * vec4(-30.0, 13.0, -3.0, -32.0) + c5 * vec4(5.0, -2.0, 33.0, -16.0)
            + c6 * vec4(15.0, 28.0, -2.0, 49.0) + c7 * vec4(16.0, 8.0, 3.0, -19.0) + c8 * vec4(-9.0, -18.0, 6.0, 38.0)
            + c9 * vec4(17.0, -13.0, 1.0, -9.0) + c10 * vec4(-34.0, 4.0, 8.0, 27.0) + c11 * vec4(17.0, -3.0, -32.0, -47.0));
        vec4 d1 = activate_hidden(vec4(-3169.0, 0.0, 0.0, 0.0)
            + c0 * vec4(0.0, -6.0, -8.0, -29.0) + c1 * vec4(8.0, -6.0, -4.0, 30.0) + c2 * vec4(-26.0, -52.0, -4.0, 37.0)
            + c3 * vec4(19.0, -6.0, -13.0, -18.0) + c4 * vec4(5.0, 33.0, -2.0, -16.0) + c5 * vec4(-30.0, -3.0, 13.0, -32.0)
            + c6 * vec4(16.0, 3.0, 8.0, -19.0) + c7 * vec4(15.0, -2.0, 28.0, 49.0) + c8 * vec4(17.0, 1.0, -13.0, -9.0)
            + c9 * vec4(-9.0, 6.0, -18.0, 38.0) + c10 * vec4(17.0, -32.0, -3.0, -47.0) + c11 * vec4(-34.0, 8.0, 4.0, 27.0));
        vec4 d2 = activate_hidden(vec4(-821.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-13.0, -9.0, -23.0, -11.0) + c1 * vec4(23.0, -4.0, 16.0, 9.0) + c2 * vec4(0.0, 62.0, -36.0, -38.0)
            + c3 * vec4(-24.0, 38.0, 14.0, -46.0) + c4 * vec4(-3.0, 1.0, 7.0, -24.0) + c5 * vec4(-23.0, -6.0, 19.0, 12.0)
            + c6 * vec4(-35.0, -19.0, 14.0, -3.0) + c7 * vec4(26.0, -31.0, 48.0, 31.0) + c8 * vec4(12.0, 20.0, 34.0, 12.0)
            + c9 * vec4(-63.0, 12.0, 25.0, -12.0) + c10 * vec4(4.0, -19.0, 24.0, -63.0) + c11 * vec4(18.0, -33.0, 2.0, 33.0));
        vec4 d3 = activate_hidden(vec4(-821.0, 0.0, 0.0, 0.0)
            + c0 * vec4(23.0, 16.0, -4.0, 9.0) + c1 * vec4(-13.0, -23.0, -9.0, -11.0) + c2 * vec4(-24.0, 14.0, 38.0, -46.0)
            + c3 * vec4(0.0, -36.0, 62.0, -38.0) + c4 * vec4(-23.0, 19.0, -6.0, 12.0) + c5 * vec4(-3.0, 7.0, 1.0, -24.0)
            + c6 * vec4(26.0, 48.0, -31.0, 31.0) + c7 * vec4(-35.0, 14.0, -19.0, -3.0) + c8 * vec4(-63.0, 25.0, 12.0, -12.0)
            + c9 * vec4(12.0, 34.0, 20.0, 12.0) + c10 * vec4(18.0, 2.0, -33.0, 33.0) + c11 * vec4(4.0, 24.0, -19.0, -63.0));
        vec4 d4 = activate_hidden(vec4(496.0, 0.0, 0.0, 0.0)
            + c0 * vec4(26.0, -33.0, -44.0, 34.0) + c1 * vec4(10.0, 7.0, 12.0, 7.0) + c2 * vec4(20.0, -22.0, -17.0, 32.0)
            + c3 * vec4(-3.0, 0.0, -23.0, 13.0) + c4 * vec4(11.0, -20.0, 2.0, -1.0) + c5 * vec4(1.0, -9.0, -1.0, 13.0)
            + c6 * vec4(-25.0, -19.0, 24.0, 1.0) + c7 * vec4(-9.0, -3.0, -5.0, 1.0) + c8 * vec4(-13.0, -10.0, -11.0, -19.0)
            + c9 * vec4(4.0, -19.0, 8.0, 13.0) + c10 * vec4(-5.0, 20.0, -19.0, -10.0) + c11 * vec4(-22.0, -8.0, 8.0, -13.0));
        vec4 d5 = activate_hidden(vec4(496.0, 0.0, 0.0, 0.0)
            + c0 * vec4(10.0, 12.0, 7.0, 7.0) + c1 * vec4(26.0, -44.0, -33.0, 34.0) + c2 * vec4(-3.0, -23.0, 0.0, 13.0)
            + c3 * vec4(20.0, -17.0, -22.0, 32.0) + c4 * vec4(1.0, -1.0, -9.0, 13.0) + c5 * vec4(11.0, 2.0, -20.0, -1.0)
            + c6 * vec4(-9.0, -5.0, -3.0, 1.0) + c7 * vec4(-25.0, 24.0, -19.0, 1.0) + c8 * vec4(4.0, 8.0, -19.0, 13.0)
            + c9 * vec4(-13.0, -11.0, -10.0, -19.0) + c10 * vec4(-22.0, 8.0, -8.0, -13.0) + c11 * vec4(-5.0, -19.0, 20.0, -10.0));
        vec4 d6 = activate_hidden(vec4(417.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-12.0, -11.0, 2.0, 11.0) + c1 * vec4(4.0, 10.0, 15.0, -3.0) + c2 * vec4(-24.0, 17.0, 32.0, -11.0)
            + c3 * vec4(-2.0, 6.0, 5.0, -35.0) + c4 * vec4(15.0, 20.0, -1.0, 15.0) + c5 * vec4(1.0, 11.0, 21.0, -8.0)
            + c6 * vec4(-23.0, -14.0, -13.0, 0.0) + c7 * vec4(-6.0, 38.0, -14.0, 4.0) + c8 * vec4(31.0, 10.0, -16.0, 7.0)
            + c9 * vec4(-19.0, -14.0, -15.0, 27.0) + c10 * vec4(-4.0, 3.0, -36.0, 2.0) + c11 * vec4(23.0, 44.0, -32.0, -16.0));
        vec4 d7 = activate_hidden(vec4(417.0, 0.0, 0.0, 0.0)
            + c0 * vec4(4.0, 15.0, 10.0, -3.0) + c1 * vec4(-12.0, 2.0, -11.0, 11.0) + c2 * vec4(-2.0, 5.0, 6.0, -35.0)
            + c3 * vec4(-24.0, 32.0, 17.0, -11.0) + c4 * vec4(1.0, 21.0, 11.0, -8.0) + c5 * vec4(15.0, -1.0, 20.0, 15.0)
            + c6 * vec4(-6.0, -14.0, 38.0, 4.0) + c7 * vec4(-23.0, -13.0, -14.0, 0.0) + c8 * vec4(-19.0, -15.0, -14.0, 27.0)
            + c9 * vec4(31.0, -16.0, 10.0, 7.0) + c10 * vec4(23.0, -32.0, 44.0, -16.0) + c11 * vec4(-4.0, -36.0, 3.0, 2.0));
        vec4 d8 = activate_hidden(vec4(1530.0, 0.0, 0.0, 0.0)
            + c0 * vec4(3.0, -7.0, 25.0, 8.0) + c1 * vec4(-22.0, 22.0, -7.0, -5.0) + c2 * vec4(-47.0, -6.0, -10.0, 4.0)
            + c3 * vec4(-5.0, 1.0, 8.0, -7.0) + c4 * vec4(-24.0, 10.0, 4.0, 7.0) + c5 * vec4(-39.0, 15.0, -2.0, 10.0)
            + c6 * vec4(-19.0, 7.0, 12.0, -10.0) + c7 * vec4(-40.0, 9.0, 27.0, -7.0) + c8 * vec4(-12.0, -32.0, -18.0, 23.0)
            + c9 * vec4(61.0, 14.0, -23.0, 31.0) + c10 * vec4(48.0, -23.0, 5.0, -13.0) + c11 * vec4(-49.0, 30.0, 17.0, 27.0));
        vec4 d9 = activate_hidden(vec4(1530.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-22.0, -7.0, 22.0, -5.0) + c1 * vec4(3.0, 25.0, -7.0, 8.0) + c2 * vec4(-5.0, 8.0, 1.0, -7.0)
            + c3 * vec4(-47.0, -10.0, -6.0, 4.0) + c4 * vec4(-39.0, -2.0, 15.0, 10.0) + c5 * vec4(-24.0, 4.0, 10.0, 7.0)
            + c6 * vec4(-40.0, 27.0, 9.0, -7.0) + c7 * vec4(-19.0, 12.0, 7.0, -10.0) + c8 * vec4(61.0, -23.0, 14.0, 31.0)
            + c9 * vec4(-12.0, -18.0, -32.0, 23.0) + c10 * vec4(-49.0, 17.0, 30.0, 27.0) + c11 * vec4(48.0, 5.0, -23.0, -13.0));
        vec4 d10 = activate_hidden(vec4(740.0, 0.0, 0.0, 0.0)
            + c0 * vec4(5.0, -3.0, -14.0, -14.0) + c1 * vec4(-13.0, -7.0, 5.0, 6.0) + c2 * vec4(7.0, -16.0, -61.0, -12.0)
            + c3 * vec4(-6.0, -4.0, -31.0, 7.0) + c4 * vec4(2.0, 2.0, 41.0, -25.0) + c5 * vec4(-18.0, 18.0, 1.0, -32.0)
            + c6 * vec4(-28.0, 42.0, -6.0, 10.0) + c7 * vec4(4.0, 16.0, -11.0, -27.0) + c8 * vec4(-31.0, 28.0, 2.0, -1.0)
            + c9 * vec4(-7.0, 40.0, -2.0, 15.0) + c10 * vec4(14.0, 5.0, 14.0, -16.0) + c11 * vec4(16.0, 25.0, -14.0, 28.0));
        vec4 d11 = activate_hidden(vec4(740.0, 0.0, 0.0, 0.0)
            + c0 * vec4(-13.0, 5.0, -7.0, 6.0) + c1 * vec4(5.0, -14.0, -3.0, -14.0) + c2 * vec4(-6.0, -31.0, -4.0, 7.0)
            + c3 * vec4(7.0, -61.0, -16.0, -12.0) + c4 * vec4(-18.0, 1.0, 18.0, -32.0) + c5 * vec4(2.0, 41.0, 2.0, -25.0)
            + c6 * vec4(4.0, -11.0, 16.0, -27.0) + c7 * vec4(-28.0, -6.0, 42.0, 10.0) + c8 * vec4(-7.0, -2.0, 40.0, 15.0)
            + c9 * vec4(-31.0, 2.0, 28.0, -1.0) + c10 * vec4(16.0, -14.0, 25.0, 28.0) + c11 * vec4(14.0, 14.0, 5.0, -16.0));
        result.output0 = min(peak, 1.0) * activate(vec4(3795.0, 0.0, 0.0, 0.0)
            + d0 * vec4(-30.0, 20.0, 0.0, 0.0) + d1 * vec4(-24.0, -23.0, 0.0, 0.0) + d2 * vec4(-4.0, -15.0, 0.0, 0.0)
            + d3 * vec4(-5.0, 35.0, 0.0, 0.0) + d4 * vec4(9.0, -8.0, 0.0, 0.0) + d5 * vec4(-5.0, -4.0, 0.0, 0.0)
            + d6 * vec4(22.0, -9.0, 0.0, 0.0) + d7 * vec4(2.0, -11.0, 0.0, 0.0) + d8 * vec4(-13.0, 1.0, 0.0, 0.0)
            + d9 * vec4(-34.0, -6.0, 0.0, 0.0) + d10 * vec4(20.0, 16.0, 0.0, 0.0) + d11 * vec4(-7.0, -10.0, 0.0, 0.0),
            256.0, -8.0, 55.0);
        result.output1 = min(peak, 1.0) * activate(vec4(3795.0, 0.0, 0.0, 0.0)
            + d0 * vec4(-24.0, 0.0, -23.0, 0.0) + d1 * vec4(-30.0, 0.0, 20.0, 0.0) + d2 * vec4(-5.0, 0.0, 35.0, 0.0)
            + d3 * vec4(-4.0, 0.0, -15.0, 0.0) + d4 * vec4(-5.0, 0.0, -4.0, 0.0) + d5 * vec4(9.0, 0.0, -8.0, 0.0)
            + d6 * vec4(2.0, 0.0, -11.0, 0.0) + d7 * vec4(22.0, 0.0, -9.0, 0.0) + d8 * vec4(-34.0, 0.0, -6.0, 0.0)
            + d9 * vec4(-13.0, 0.0, 1.0, 0.0) + d10 * vec4(-7.0, 0.0, -10.0, 0.0) + d11 * vec4(20.0, 0.0, 16.0, 0.0),
            256.0, -8.0, 55.0);
        result.output2 = min(peak, 1.0) * activate(vec4(1263.0, 0.0, 0.0, 0.0)
            + d0 * vec4(-4.0, 8.0, -11.0, 4.0) + d1 * vec4(-4.0, -11.0, 8.0, 4.0) + d2 * vec4(1.0, -1.0, 12.0, -4.0)
            + d3 * vec4(1.0, 12.0, -1.0, -4.0) + d4 * vec4(22.0, -28.0, -25.0, 23.0) + d5 * vec4(22.0, -25.0, -28.0, 23.0)
            + d6 * vec4(10.0, -5.0, -8.0, 0.0) + d7 * vec4(10.0, -8.0, -5.0, 0.0) + d8 * vec4(-16.0, 1.0, -4.0, 1.0)
            + d9 * vec4(-16.0, -4.0, 1.0, 1.0) + d10 * vec4(-12.0, -16.0, -13.0, -15.0) + d11 * vec4(-12.0, -13.0, -16.0, -15.0),
            256.0, -8.0, 55.0);
        result.output3 = min(peak, 1.0) * activate(vec4(-251.0, 0.0, 0.0, 0.0)
            + d0 * vec4(-3.0, 0.0, 0.0, 0.0) + d1 * vec4(-3.0, 0.0, 0.0, 0.0) + d2 * vec4(-4.0, 0.0, 0.0, 0.0)
            + d3 * vec4(-4.0, 0.0, 0.0, 0.0) + d4 * vec4(7.0, 0.0, 0.0, 0.0) + d5 * vec4(7.0, 0.0, 0.0, 0.0)
            + d6 * vec4(10.0, 0.0, 0.0, 0.0) + d7 * vec4(10.0, 0.0, 0.0, 0.0) + d8 * vec4(-2.0, 0.0, 0.0, 0.0)
            + d9 * vec4(-2.0, 0.0, 0.0, 0.0) + d10 * vec4(-2.0, 0.0, 0.0, 0.0) + d11 * vec4(-2.0, 0.0, 0.0, 0.0),
            256.0, 0.0, 15.0);
        result.output4 = min(peak, 1.0) * activate(vec4(272.0, 0.0, 0.0, 0.0)
            + d2 * vec4(-1.0, 0.0, 0.0, 0.0) + d4 * vec4(1.0, 0.0, 0.0, 0.0) + d5 * vec4(-1.0, 0.0, 0.0, 0.0)
            + d8 * vec4(17.0, 0.0, 0.0, 0.0) + d9 * vec4(35.0, 0.0, 0.0, 0.0) + d10 * vec4(1.0, 0.0, 0.0, 0.0)
            + d11 * vec4(1.0, 0.0, 0.0, 0.0),
            512.0, 0.0, 15.0);
        result.output5 = min(peak, 1.0) * activate(vec4(272.0, 0.0, 0.0, 0.0)
            + d3 * vec4(-1.0, 0.0, 0.0, 0.0) + d4 * vec4(-1.0, 0.0, 0.0, 0.0) + d5 * vec4(1.0, 0.0, 0.0, 0.0)
            + d8 * vec4(35.0, 0.0, 0.0, 0.0) + d9 * vec4(17.0, 0.0, 0.0, 0.0) + d10 * vec4(1.0, 0.0, 0.0, 0.0)
            + d11 * vec4(1.0, 0.0, 0.0, 0.0),
            512.0, 0.0, 15.0);
    }
    return result;
}

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    float is_right = step(SOURCE_SIZE.x - 0.5, pixel.x);
    pixel.x -= is_right * floor(SOURCE_SIZE.x + 0.5);
    block = BLOCK_OF(source(vec2(0.0, pixel.y)));
    origin = floor((pixel + 0.5) / block) * block + floor(0.5 * block);
    Analysis found = analyse();

    vec4 long_borders = found.border.is_long * max(found.border.is_level, 1.0 - STYLE);
    vec4 borders = max(found.border.is_level, long_borders);
    vec2 sharpening = vec2(found.output4.x, found.output5.x) * (1.0 - largest(borders));
    vec2 others = vec2(mix(found.output3.x, 9.0, largest(long_borders)), dot(borders, vec4(8.0, 4.0, 2.0, 1.0)));
    vec2 nibbles = mix(sharpening, others, is_right);
    vec2 high = floor(nibbles / 4.0);
    vec4 distances = mix(vec4(found.output0.xy, found.output1.xz), found.output2, is_right);
    return (4.0 * (distances + 8.0) + vec4(high, nibbles - 4.0 * high).xzyw) / 255.0;
}
#endif
