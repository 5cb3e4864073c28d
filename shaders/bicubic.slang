#version 450
// Resampling with Lagrange's cubic through four samples. resample.inc applies the curve.
#include "declarations/bicubic.inc"

#define RADIUS 2

float curve(float t) {
    return (1.0 - t) * (2.0 - t) * (t < 1.0 ? (1.0 + t) / 2.0 : (3.0 - t) / 6.0);
}

#include "resample.inc"
