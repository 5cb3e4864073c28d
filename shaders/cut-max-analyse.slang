#version 450
// cut-max, pass 1 of 3: the network.
#define TOP_HALF_ONLY
#include "declarations/cut-max-analyse.inc"
#define BLOCK_OF(mark) vec2(1.0)
#include "cut-max-analysis.inc"
