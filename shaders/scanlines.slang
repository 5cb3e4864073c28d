#version 450
// Dark lines between the game's rows, as on a CRT.
#define AXES vec2(0.0, 1.0)
#define MAX_EXPONENT 1.0
#include "screen-constants.inc"
#include "declarations/scanlines.inc"
#include "screen.inc"
