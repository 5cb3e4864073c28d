#version 450
// unmesh, pass 3 of 4: the highest kind of mesh among the windows in this column that reach the pixel.
// The kinds are 0 for none, 1 for a faint one, 2 for a checkerboard and 3 for stripes.
#include "declarations/unmesh-find.inc"
#include "unmesh.inc"

float mesh_of_window(vec3 counts) {
    bool is_checkerboard = counts.x > 30.5;
    if (!is_checkerboard && counts.z > 2.5) return 0.0;
    return counts.y < 31.5 ? 1.0 : is_checkerboard ? 2.0 : 3.0;
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec3 rows[17];
    for (int i = 0; i < 17; i++) {
        rows[i] = unpack_counts(byte_at(pixel, 0, i - 8));
    }
    // The window slides down, from its centre 4 rows above the pixel to 5 below.
    vec3 counts = rows[0] + rows[1] + rows[2] + rows[3] + rows[4] + rows[5] + rows[6];
    float mesh = 0.0;
    for (int i = 0; i < 10; i++) {
        counts += rows[i + 7];
        float centre = pixel.y + float(i - 4);
        if (centre > -0.5 && centre < SOURCE_SIZE.y - 0.5) mesh = max(mesh, mesh_of_window(counts));
        counts -= rows[i];
    }
    return copy_with(pixel, mesh);
}
