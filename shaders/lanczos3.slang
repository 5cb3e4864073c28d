#version 450
// Resampling with Cornelius Lanczos's three-lobed windowed sinc. resample.inc applies the curve.
#include "declarations/lanczos3.inc"

#define RADIUS 3

float curve(float t) {
    // Near zero a GPU's sine is too inexact to divide by x squared, so a Taylor series is used
    // there.
    float x = 3.14159265 * t;
    return t < 0.1 ? 1.0 - x * x * (5.0 / 27.0) : 3.0 * sin(x) * sin(x / 3.0) / (x * x);
}

#include "resample.inc"
