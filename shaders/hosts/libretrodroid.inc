// The prelude of every pass for LibretroDroid, which gives a shader only the frame's size.
#include "precision.inc"

#define SCALED(scale) floor(textureSize * (scale) + 0.5)
#define UNSCALED_SIZE ceil(textureSize * UNSCALED_OVER_FRAME)
#define FRAME_COUNT 0.0

// The pass on the screen measures the picture there, unless it is given OUTPUT_SIZE. Where it cannot,
// it goes by screenDensity, the largest scale at which the frame fits the whole screen. That is right
// only for square pixels with no viewport and no rotation.
#ifndef ON_SCREEN
#define OUTPUT_SIZE TARGET_SIZE
#elif !defined(OUTPUT_SIZE)
#define OUTPUT_SIZE SCALED(screenDensity)
#ifdef GL_FRAGMENT_PRECISION_HIGH
#define MAY_MEASURE
#endif
#endif

// A GL core's frame can have its bottom row first. It is then turned over as it is read, and the pass
// on the screen undoes the turn that the frontend makes.
#ifdef BOTTOM_UP
#define UPRIGHT(at) (vec2(0.0, 1.0) + vec2(1.0, -1.0) * (at))
#else
#define UPRIGHT(at) (at)
#endif

#pragma stage vertex
uniform HIGHP vec2 textureSize;
uniform HIGHP float screenDensity;
attribute vec4 vPosition;
attribute vec2 vCoordinate;
varying vec4 v_position;
#define CONSTANT(number, name) varying vec4 name;
#include "hoisted.inc"

#include "vertex.inc"
#include "place.inc"

#ifdef MAY_MEASURE
varying vec4 v_weights;
varying vec4 v_weighted_x;
varying vec4 v_weighted_y;
#endif
#ifdef HAS_FINISH
void hoist_finish(vec2 corner);
#endif

void main() {
#ifdef ON_SCREEN
    vec2 corner = place(vPosition, UPRIGHT(vCoordinate));
#else
    vec2 corner = place(vPosition, vCoordinate);
#endif
#ifdef PADDED_TARGET_SCALE
    gl_Position.xy = (gl_Position.xy + 1.0) * OUTPUT_SIZE / SCALED(PADDED_TARGET_SCALE) - 1.0;
#endif
    v_position = vec4(position(corner), nudge());
    hoist();
#ifdef MAY_MEASURE
    v_weights = vec4(1.0 - corner, corner);
    v_weighted_x = v_weights * (0.5 + 0.5 * vPosition.x);
    v_weighted_y = v_weights * (0.5 + 0.5 * vPosition.y);
#endif
#ifdef HAS_FINISH
    hoist_finish(corner);
#endif
}

#pragma stage fragment
#if defined(MAY_MEASURE) && defined(GL_OES_standard_derivatives)
#extension GL_OES_standard_derivatives : enable
#define MEASURES
#endif
precision HIGHP float;
uniform HIGHP vec2 textureSize;
uniform HIGHP float screenDensity;

#ifdef MEASURES
#include "libretrodroid-measure.inc"
// What depends on the output's size cannot come from the vertex stage, so its work is done here.
#undef OUTPUT_SIZE
#define OUTPUT_SIZE measured_size
#define CONSTANT(number, name) vec4 name;
vec4 v_position;
#include "hoisted.inc"
#include "vertex.inc"
#else
#define CONSTANT(number, name) varying vec4 name;
varying vec4 v_position;
#include "hoisted.inc"
#endif

uniform HIGHP sampler2D texture;
#define READ_FRAME(p) texture2D(texture, UPRIGHT(((p) + 0.5) / textureSize))
uniform HIGHP sampler2D previousPass;
#ifdef PADDED_SOURCE_SCALE
#define READ_SOURCE(p) texture2D(previousPass, (min(p, SOURCE_SIZE - 1.0) + 0.5) / SCALED(PADDED_SOURCE_SCALE))
#elif defined(READS_PREVIOUS_PASS)
#define READ_SOURCE(p) texture2D(previousPass, ((p) + 0.5) / SOURCE_SIZE)
#else
#define READ_SOURCE(p) READ_FRAME(p)
#endif
#ifdef READS_STAGE_INPUT
#define READ_STAGE(p) READ_FRAME(p)
#endif

// The other hosts' main function is only one step of this host's.
vec4 shaded;
#define FragColor shaded
#define main run_filter
#include "fragment.inc"
#undef main

#ifdef HAS_FINISH
vec4 run_finish();
#endif

void main() {
#ifdef MEASURES
    measure();
    v_position = vec4(position((measured_pixel + 0.5) / OUTPUT_SIZE), nudge());
    hoist();
#endif
    run_filter();
#ifdef HAS_FINISH
    gl_FragColor = run_finish();
#else
    gl_FragColor = shaded;
#endif
}
