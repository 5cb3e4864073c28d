// The prelude of every pass for NextUI. Its textures have no padding, and a preset chooses what two
// of its size uniforms mean: TextureSize is the previous pass's size, and InputSize the frame's.
#include "precision.inc"

#define PARAMETER(name) uniform HIGHP float name;
PARAMETERS

uniform HIGHP vec2 InputSize;
uniform HIGHP vec2 TextureSize;
uniform HIGHP vec2 OutputSize;
#define SOURCE_SIZE TextureSize
#define STAGE_SIZE (TextureSize * STAGE_OVER_SOURCE)
#define UNSCALED_SIZE ceil(InputSize * UNSCALED_OVER_FRAME)
#define OUTPUT_SIZE OutputSize
#define CONSTANT(number, name) varying vec4 name;

#pragma stage vertex
attribute vec4 VertexCoord;
attribute vec2 TexCoord;
varying vec4 v_position;
#include "hoisted.inc"

#include "vertex.inc"
#include "place.inc"

void main() {
    v_position = vec4(position(place(VertexCoord, TexCoord)), nudge());
    hoist();
}

#pragma stage fragment
varying vec4 v_position;
#include "hoisted.inc"
#define FragColor gl_FragColor
uniform HIGHP int FrameCount;
#define FRAME_COUNT float(FrameCount)

uniform HIGHP sampler2D Texture;
#define READ_SOURCE(p) texture2D(Texture, ((p) + 0.5) / TextureSize)
#ifdef STAGE_TEXTURE
uniform HIGHP sampler2D STAGE_TEXTURE;
#define READ_STAGE(p) texture2D(STAGE_TEXTURE, ((p) + 0.5) / STAGE_SIZE)
#endif

#include "fragment.inc"
