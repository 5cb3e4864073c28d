// Written by `cargo xtask shaders` for checkerboard.slang. Do not edit.
#pragma parameter retrocut_mode "retrocut: mode (average/temporal)" 0.0 0.0 1.0 1.0
#pragma parameter retrocut_phase "retrocut: phase (0/1)" 0.0 0.0 1.0 1.0
#define PARAMETERS float retrocut_mode; float retrocut_phase;
#define MODE push.retrocut_mode
#define PHASE push.retrocut_phase
#define ALIGN 0.0
#include "../hosts/slang.inc"
