// What scanlines and lcd work out for each vertex, as src/filters/screen/grid.rs does for each size.
// The including file must define AXES, with 1 for each axis that has lines, and MAX_EXPONENT.
#define PI 3.14159265
#define SCALE (exact(STAGE_SIZE) / exact(UNSCALED_SIZE))
#define BEAT (7.0 * abs(sin(PI * fract(SCALE))) / pow(max(SCALE - 1.0, 0.5), vec2(2.0)))
#define DEPTH (0.9 * STRENGTH * AXES * clamp(10.0 * (SCALE - 1.9), 0.0, 1.0) / max(BEAT, 1.0))
#define EXPONENT clamp(floor(0.5 * min(SCALE.x, SCALE.y) + 0.00002), 1.0, MAX_EXPONENT)
// The mean of the pulse, for the exponents 1 to 4.
#define PULSE_MEAN dot(step(vec4(0.5, 1.5, 2.5, 3.5), vec4(EXPONENT)), vec4(64.0, -16.0, -8.0, -5.0) / 128.0)
#define MEAN (1.0 - DEPTH * PULSE_MEAN)

// How far the phase moves in 32 output pixels and in one, from -1/2 to 1/2.
#define HOIST_1 (fract(vec4(32.0 / SCALE, 1.0 / SCALE) + 0.5) - 0.5)
#define HOIST_2 vec4(DEPTH, EXPONENT, pow(MEAN.x * MEAN.y, 1.0 / 2.2))
