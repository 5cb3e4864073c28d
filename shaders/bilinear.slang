#version 450
// Resampling by linear interpolation. resample.inc applies the curve.
#include "declarations/bilinear.inc"

#define RADIUS 1

float curve(float t) {
    return 1.0 - t;
}

#include "resample.inc"
