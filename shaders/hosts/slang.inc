// The prelude of every pass in RetroArch's slang format. docs/writing-shaders.md lists what it defines.
layout(push_constant) uniform Push {
    vec4 SourceSize;
    vec4 OutputSize;
    vec4 OriginalSize;
    uint FrameCount;
    PARAMETERS
} push;

layout(std140, set = 0, binding = 0) uniform UBO {
    mat4 MVP;
} global;

#define SOURCE_SIZE push.SourceSize.xy
#define OUTPUT_SIZE push.OutputSize.xy
#define FRAME_COUNT float(push.FrameCount)
#define STAGE_SIZE (SOURCE_SIZE * STAGE_OVER_SOURCE)
#define UNSCALED_SIZE ceil(push.OriginalSize.xy * UNSCALED_OVER_FRAME)

#pragma stage vertex
layout(location = 0) in vec4 Position;
layout(location = 1) in vec2 TexCoord;
#define VARYING out
#include "varyings.inc"

#include "vertex.inc"
#include "place.inc"

void main() {
    v_position = position(place(global.MVP * Position, TexCoord));
    v_constants = vec4(nudge(), push.SourceSize.zw);
#ifdef PRECOMPUTE
    v_precomputed = PRECOMPUTE;
#endif
    hoist();
}

#pragma stage fragment
#define VARYING in
#include "varyings.inc"
layout(location = 0) out vec4 FragColor;

// The preset's wrap mode repeats the edge.
layout(set = 0, binding = 2) uniform sampler2D Source;
#define READ_SOURCE(p) textureLod(Source, ((p) + 0.5) * v_constants.zw, 0.0)
#define SOURCE_NEAR(p, x, y) textureLodOffset(Source, ((p) + 0.5) * v_constants.zw, 0.0, ivec2(x, y))
// STAGE_TEXTURE is Original for a filter that comes first, or else the alias of the pass before it.
#ifdef STAGE_TEXTURE
layout(set = 0, binding = 3) uniform sampler2D STAGE_TEXTURE;
#define READ_STAGE(p) textureLod(STAGE_TEXTURE, ((p) + 0.5) * v_constants.zw / STAGE_OVER_SOURCE, 0.0)
#endif
// FEEDBACK is the pass's alias followed by "Feedback".
#ifdef FEEDBACK
layout(set = 0, binding = 4) uniform sampler2D FEEDBACK;
#define HAS_FEEDBACK true
#define READ_FEEDBACK(p) textureLod(FEEDBACK, ((p) + 0.5) * push.OutputSize.zw, 0.0)
#endif

#include "fragment.inc"
