#version 450
// unmesh, pass 4 of 4: the blend, within five columns of the meshes that the pass before found.
#include "declarations/unmesh.inc"
#include "unmesh.inc"

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    float mesh = 0.0;
    for (int dx = -5; dx <= 5; dx++) {
        mesh = max(mesh, byte_at(pixel, dx, 0));
    }
    if (mesh < 0.5) return vec4(source(pixel).rgb, 1.0);

    vec3 row[7];
    for (int i = 0; i < 7; i++) {
        row[i] = levels(pixel, float(i - 3), 0.0);
    }
    vec3 own = row[3];
    vec3 blend = floor((row[2] + 2.0 * own + row[4]) / 4.0 + 0.5);

    bool takes_part = is_peak(row[2], own, row[4]);
    for (int i = 1; i <= 5; i++) {
        takes_part = takes_part || is_gap(row[i - 1], row[i], row[i + 1]);
    }
    bool is_in_stroke = levels(pixel, 0.0, -1.0) == own && levels(pixel, 0.0, 1.0) == own;
    // The lowest kind of mesh in which this pixel is blended.
    float needed = !is_apart(own, blend, 24.5) ? 1.0 : !is_in_stroke ? 2.0 : 3.0;
    return vec4((takes_part && mesh > needed - 0.5 ? blend : own) / 255.0, 1.0);
}
