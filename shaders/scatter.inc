// Pseudo-random numbers from a permutation polynomial modulo 251, the same as those of
// src/primitives/permutation.rs. Every step is an integer that a float holds exactly.

// An integer modulo 251. The half keeps an inexact division from crossing a whole number.
float mod251(float number) {
    return number - 251.0 * floor((number + 0.5) / 251.0);
}

float permute(float number) {
    float base = mod251(number) + 41.0;
    return mod251(mod251(base * base) * base);
}
