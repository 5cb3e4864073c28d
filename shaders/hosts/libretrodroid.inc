// The prelude of every pass for LibretroDroid, which gives a shader only the frame's size.
#include "precision.inc"

uniform HIGHP vec2 textureSize;
uniform HIGHP float screenDensity;
#define SCALED(scale) floor(textureSize * (scale) + 0.5)
#define SOURCE_SIZE SCALED(SOURCE_SCALE)
#define STAGE_SIZE SCALED(STAGE_SCALE)
#define UNSCALED_SIZE ceil(textureSize * UNSCALED_OVER_FRAME)
#define FRAME_COUNT 0.0
// The frontend does not tell the picture's size on screen. The guess is right for square pixels.
#ifndef OUTPUT_SIZE
#define OUTPUT_SIZE SCALED(OUTPUT_SCALE)
#endif
#define CONSTANT(number, name) varying vec4 name;

#pragma stage vertex
attribute vec4 vPosition;
attribute vec2 vCoordinate;
varying vec4 v_position;
#include "hoisted.inc"

#include "vertex.inc"
#include "place.inc"

void main() {
    v_position = vec4(position(place(vPosition, vCoordinate)), nudge());
    hoist();
}

#pragma stage fragment
precision HIGHP float;
varying vec4 v_position;
#include "hoisted.inc"
#define FragColor gl_FragColor

uniform HIGHP sampler2D SOURCE_TEXTURE;
#define READ_SOURCE(p) texture2D(SOURCE_TEXTURE, ((p) + 0.5) / SOURCE_SIZE)
#ifdef STAGE_TEXTURE
uniform HIGHP sampler2D STAGE_TEXTURE;
#define READ_STAGE(p) texture2D(STAGE_TEXTURE, ((p) + 0.5) / STAGE_SIZE)
#endif

#include "fragment.inc"
