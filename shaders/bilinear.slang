#version 450
// Straight lines between the samples.
#include "declarations/bilinear.inc"

#define RADIUS 1

float curve(float t) {
    return 1.0 - t;
}

#include "resample.inc"
