#version 450
// Resampling with the spline of Edwin Catmull and Raphael Rom. resample.inc applies the curve.
#include "declarations/catmull-rom.inc"

#define RADIUS 2

float curve(float t) {
    return t < 1.0 ? (1.5 * t - 2.5) * t * t + 1.0 : 0.5 * (1.0 - t) * (2.0 - t) * (2.0 - t);
}

#include "resample.inc"
