#version 450
// cut-max after undouble, pass 1 of 3: the network.
#define TOP_HALF_ONLY
#include "declarations/cut-max-analyse-repeats.inc"
#include "undouble-block.inc"
#define BLOCK_OF(mark) unpack_block((mark).a)
#include "cut-max-analysis.inc"
