#version 450
// cut-max after undouble, pass 2 of 3: the cells.
#include "declarations/cut-max-gather-repeats.inc"
#include "undouble-block.inc"
#define BLOCK_OF(mark) unpack_block((mark).a)
#include "cut-max-cells.inc"
