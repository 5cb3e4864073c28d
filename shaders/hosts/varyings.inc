// Per-draw constants are passed as flat varyings. On a software device, loading them as uniforms in
// each fragment would cost a fifth of CUT's time.
layout(location = 0) VARYING vec2 v_position;
layout(location = 1) flat VARYING vec4 v_constants;
#ifdef PRECOMPUTE
layout(location = 2) flat VARYING vec4 v_precomputed;
#endif
#define POSITION v_position
#define NUDGE v_constants.xy
#define PRECOMPUTED v_precomputed
#define CONSTANT(number, name) layout(location = number) flat VARYING vec4 name;
#include "hoisted.inc"
