// Written by `cargo xtask shaders` for cut.slang. Do not edit.
// Cheap Upscaling Triangulation, after Filippo Scognamiglio.
//
// An output pixel lies in a cell of four input pixels, A B above C D. It is blended from all four,
// or from the three of one triangle where an edge follows a diagonal. The higher the cell's
// contrast, the steeper the blend. Colours are from 0 to 1, and green stands in for luma. The steps
// are those of src/filters/cut/reference.rs, arranged to need no branch.

// The ramp of a blend is 1 - 2 * sharpness wide, which is WIDTH + WIDENING * contrast.
#define WIDTH (1.0 - 2.0 * mix(STATIC_SHARPNESS, SHARPNESS_MIN, DYNAMIC))
#define WIDENING (2.0 * DYNAMIC * (SHARPNESS_MIN - SHARPNESS_MAX))
#define PRECOMPUTE vec4(WIDTH, WIDENING, BIAS, 0.0)
#define HOIST_1 vec4(STAGE_SIZE / OUTPUT_SIZE, 0.0, 0.0)
#pragma parameter retrocut_sharpness_min "CUT faint edge sharpness" 0.1 0.0 0.5 0.01
#pragma parameter retrocut_sharpness_max "CUT bold edge sharpness" 0.3 0.0 0.5 0.01
#pragma parameter retrocut_dynamic "CUT sharpen by contrast" 1.0 0.0 1.0 1.0
#pragma parameter retrocut_bias "CUT boost faint edges" 1.0 0.0 1.0 1.0
#pragma parameter retrocut_static_sharpness "CUT fixed sharpness" 0.2 0.0 0.5 0.01
#pragma parameter retrocut_align "Align: 0 centre 1 corner" 0.0 0.0 1.0 1.0
#define PARAMETERS PARAMETER(retrocut_sharpness_min, 0.1) PARAMETER(retrocut_sharpness_max, 0.3) PARAMETER(retrocut_dynamic, 1.0) PARAMETER(retrocut_bias, 1.0) PARAMETER(retrocut_static_sharpness, 0.2) PARAMETER(retrocut_align, 0.0)
#define SHARPNESS_MIN retrocut_sharpness_min
#define SHARPNESS_MAX retrocut_sharpness_max
#define DYNAMIC retrocut_dynamic
#define BIAS retrocut_bias
#define STATIC_SHARPNESS retrocut_static_sharpness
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

vec3 input_colour(vec2 pixel) {
    return source(pixel).rgb;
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

// Steps 1 and 2: the slope of the ramp in a cell with these lumas. It is at most 128, because a
// hard step would turn the rounding errors of a position into specks.
float slope(float a, float b, float c, float d) {
    float low = min(min(a, b), min(c, d));
    float high = max(max(a, b), max(c, d));
    float range = high - low;
    float sum = high + low + 0.05;
    // The contrast is range / sum, or with bias the square root of that. It is kept multiplied by
    // sum, which saves a division.
    vec4 settings = PRECOMPUTED;
    float contrast = sqrt(range * mix(range, sum, settings.z));
    return sum / max(settings.x * sum + settings.y * contrast, sum / 128.0);
}

vec4 shade() {
    if (shrinks(HOISTED_1.xy)) return vec4(area_mean(POSITION, HOISTED_1.xy), 1.0);

    vec2 cell = floor(POSITION + NUDGE);
    vec3 a = source(cell).rgb;
    vec3 b = SOURCE_NEAR(cell, 1, 0).rgb;
    vec3 c = SOURCE_NEAR(cell, 0, 1).rgb;
    vec3 d = SOURCE_NEAR(cell, 1, 1).rgb;

    // Step 4: cut the cell if one diagonal's corners differ far less than the other's.
    float ad = abs(a.g - d.g);
    float bc = abs(b.g - c.g);
    bool cut = 4.0 * min(ad, bc) + 0.05 < max(ad, bc);

    // Turning the cell upside down makes a cut along B-C one along A-D. It does not change the
    // blend of an uncut cell.
    bool flip = bc < ad;
    vec2 at = POSITION - cell;
    at.y = flip ? 1.0 - at.y : at.y;

    // Step 3: the ramp of two barycentric coordinates in a cut cell, or of x and y in an uncut one.
    vec2 t = cut ? vec2(abs(at.x - at.y), min(at.x, at.y)) : at;
    vec2 ramp = clamp(0.5 + (t - 0.5) * slope(a.g, b.g, c.g, d.g), 0.0, 1.0);

    // Step 5: the weights of B, C and D. A gets the rest.
    vec3 triangle = at.y <= at.x ? vec3(ramp.x, 0.0, ramp.y) : vec3(0.0, ramp.x, ramp.y);
    vec3 square = vec3(ramp - ramp.x * ramp.y, ramp.x * ramp.y);
    vec3 rest = cut ? triangle : square;
    vec4 w = vec4(1.0 - rest.x - rest.y - rest.z, rest);
    w = flip ? w.zwxy : w;
    return vec4(w.x * a + w.y * b + w.z * c + w.w * d, 1.0);
}
#endif
