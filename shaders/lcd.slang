#version 450
// A thin grid between the game's pixels, as on a handheld's LCD.
#define AXES vec2(1.0, 1.0)
#define MAX_EXPONENT 4.0
#include "screen-constants.inc"
#include "declarations/lcd.inc"
#include "screen.inc"
