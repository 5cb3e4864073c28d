// The prelude of every pass in the Vulkan back end. src/vulkan/constants.rs fills this block.
layout(push_constant) uniform Push {
    vec2 source_size;
    vec2 stage_size;
    vec2 output_size;
    vec2 unscaled_size;
    float frame_count;
    float has_feedback;
    PARAMETERS
} push;

#define SOURCE_SIZE push.source_size
#define STAGE_SIZE push.stage_size
#define OUTPUT_SIZE push.output_size
#define UNSCALED_SIZE push.unscaled_size
#define FRAME_COUNT push.frame_count

#pragma stage vertex
#define VARYING out
#include "varyings.inc"

#include "vertex.inc"
#include "place.inc"

void main() {
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    v_position = position(place(vec4(2.0 * corner - 1.0, 0.0, 1.0), corner));
    v_constants = vec4(nudge(), SOURCE_SIZE - 1.0);
#ifdef PRECOMPUTE
    v_precomputed = PRECOMPUTE;
#endif
    hoist();
}

#pragma stage fragment
#define VARYING in
#include "varyings.inc"
layout(location = 0) out vec4 FragColor;
layout(set = 0, binding = 0) uniform sampler2D source_texture;
layout(set = 0, binding = 1) uniform sampler2D stage_texture;

// A core's image can be larger than its frame.
vec4 read(sampler2D image, vec2 last, vec2 pixel) {
    return textureLod(image, (min(pixel, last) + 0.5) / vec2(textureSize(image, 0)), 0.0);
}
#define READ_SOURCE(p) read(source_texture, v_constants.zw, p)
#define READ_STAGE(p) read(stage_texture, STAGE_SIZE - 1.0, p)
// A pass with feedback gets it in place of the stage's input.
#define HAS_FEEDBACK (push.has_feedback > 0.5)
#define READ_FEEDBACK(p) read(stage_texture, OUTPUT_SIZE - 1.0, p)

#include "fragment.inc"
