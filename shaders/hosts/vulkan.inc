// The layout that src/vulkan/draw.rs fills.
layout(push_constant) uniform Push {
    vec2 source_size;
    vec2 stage_size;
    vec2 output_size;
    float frame_count;
    PARAMETERS
} push;

#define SOURCE_SIZE push.source_size
#define STAGE_SIZE push.stage_size
#define OUTPUT_SIZE push.output_size
#define FRAME_COUNT push.frame_count

#pragma stage vertex
layout(location = 0) out vec4 v_position;

#include "vertex.inc"

void main() {
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    gl_Position = vec4(2.0 * corner - 1.0, 0.0, 1.0);
    place(corner);
}

#pragma stage fragment
layout(location = 0) in vec4 v_position;
layout(location = 0) out vec4 FragColor;
layout(set = 0, binding = 0) uniform sampler2D source_texture;
layout(set = 0, binding = 1) uniform sampler2D stage_texture;

// A core's image can be larger than its frame.
vec4 read(sampler2D image, vec2 size, vec2 pixel) {
    return textureLod(image, (min(pixel, size - 1.0) + 0.5) / vec2(textureSize(image, 0)), 0.0);
}
#define READ_SOURCE(p) read(source_texture, SOURCE_SIZE, p)
#define READ_STAGE(p) read(stage_texture, STAGE_SIZE, p)

#include "fragment.inc"
