// Written by `cargo xtask shaders` for dedither.slang. Do not edit.
#define PARAMETERS
#define ALIGN 0.0
#include "../hosts/slang.inc"
