// What is the same for every pixel comes from the vertex stage. On a software device, loading
// uniforms in each fragment costs a fifth of CUT's time.
layout(location = 0) VARYING vec2 v_position;
layout(location = 1) flat VARYING vec4 v_fixed;
#ifdef PRECOMPUTE
layout(location = 2) flat VARYING vec4 v_precomputed;
#endif
#define POSITION v_position
#define NUDGE v_fixed.xy
#define PRECOMPUTED v_precomputed
