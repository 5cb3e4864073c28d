#version 450
// unmesh, pass 1 of 4: each pixel's cues of a mesh, as counts of one pixel.
#include "declarations/unmesh-cues.inc"
#include "unmesh.inc"

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec3 left = levels(pixel, -1.0, 0.0);
    vec3 own = levels(pixel, 0.0, 0.0);
    vec3 right = levels(pixel, 1.0, 0.0);
    vec3 above = levels(pixel, 0.0, -1.0);

    bool peaks = is_peak(left, own, right);
    bool between_gaps = is_gap(levels(pixel, -2.0, 0.0), left, own) && is_gap(own, right, levels(pixel, 2.0, 0.0));
    bool matches_above = levels(pixel, -1.0, -1.0) == own && levels(pixel, 1.0, -1.0) == own;
    bool is_checkered = own != above && (matches_above || (left == above && right == above));
    bool is_bold = peaks && is_apart(own, left, 48.5) && is_apart(own, right, 48.5);
    return copy_with(pixel, dot(vec3(is_checkered, is_bold, !peaks && !between_gaps), COUNT_UNITS));
}
