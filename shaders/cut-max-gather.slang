#version 450
// cut-max, pass 2 of 3: the cells.
#include "declarations/cut-max-gather.inc"
#define BLOCK_OF(mark) vec2(1.0)
#include "cut-max-cells.inc"
