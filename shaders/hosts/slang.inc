layout(push_constant) uniform Push {
    vec4 SourceSize;
    vec4 OutputSize;
#ifdef READS_STAGE_INPUT
    vec4 OriginalSize;
#endif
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

#pragma stage vertex
layout(location = 0) in vec4 Position;
layout(location = 1) in vec2 TexCoord;
#define VARYING out
#include "varyings.inc"

#include "vertex.inc"
#include "place.inc"

void main() {
    v_position = position(place(global.MVP * Position, TexCoord));
    v_fixed = vec4(nudge(), push.SourceSize.zw);
#ifdef PRECOMPUTE
    v_precomputed = PRECOMPUTE;
#endif
}

#pragma stage fragment
#define VARYING in
#include "varyings.inc"
layout(location = 0) out vec4 FragColor;

// The preset's wrap mode repeats the edge.
layout(set = 0, binding = 2) uniform sampler2D Source;
#define READ_SOURCE(p) textureLod(Source, ((p) + 0.5) * v_fixed.zw, 0.0)
#define SOURCE_NEAR(p, x, y) textureLodOffset(Source, ((p) + 0.5) * v_fixed.zw, 0.0, ivec2(x, y))
// Only a filter that comes first has such a pass, so its input is the core's frame.
#ifdef READS_STAGE_INPUT
layout(set = 0, binding = 3) uniform sampler2D Original;
#define READ_STAGE(p) textureLod(Original, ((p) + 0.5) * push.OriginalSize.zw, 0.0)
#endif

#include "fragment.inc"
