#version 450
// undouble, pass 2 of 4. Its one column gets the facts of each whole row.
#define LEFT_COLUMNS_ONLY 1.0
#include "declarations/undouble-rows.inc"
#include "undouble.inc"

vec4 shade() {
    Facts facts = NO_FACTS;
    for (int i = 0; i < int(SEGMENTS); i++) {
        facts = join(facts, unpack_facts(byte_at(float(i), OUTPUT_PIXEL.y)));
    }
    return result(pack_facts(facts));
}
