// The prelude of a screen effect for LibretroDroid, which has no offscreen pass of the screen's size.
// Each stage of the effect is appended to that of the scaler. It reads only the pixel that it draws,
// so the scaler's colour stands in for its input.
#define STAGE_SIZE OUTPUT_SIZE
#define HOISTED_1 v_finish_1
#define HOISTED_2 v_finish_2
#ifndef HOIST_1
#define HOIST_1 vec4(0.0)
#endif
#ifndef HOIST_2
#define HOIST_2 vec4(0.0)
#endif

#pragma stage vertex
varying vec2 v_finish_position;
varying vec4 v_finish_1;
varying vec4 v_finish_2;

void hoist_finish(vec2 corner) {
    v_finish_position = corner * OUTPUT_SIZE - 0.5;
    v_finish_1 = HOIST_1;
    v_finish_2 = HOIST_2;
}

#pragma stage fragment
CONSTANT(5, v_finish_1)
CONSTANT(6, v_finish_2)
#ifdef MEASURES
#define POSITION measured_pixel
#else
varying vec2 v_finish_position;
#define POSITION v_finish_position
#endif
#define source(pixel) clamp(shaded, 0.0, 1.0)
#define shade shade_finish

vec4 shade();

vec4 run_finish() {
#ifdef MEASURES
    v_finish_1 = HOIST_1;
    v_finish_2 = HOIST_2;
#endif
    return shade();
}
