// Step 3 of cut-hq: a bilinear blend of four input pixels, in which a corner loses weight near the
// corners that see an edge towards it. It reads the layout of cut-hq-cells.inc. The weights and edge
// strengths are vectors with a component for each of the corners A, B, C and D.

// `cell` is the input pixel at the cell's top left corner, and `at` the position in the cell.
vec3 blend(vec2 cell, vec2 at, float sharpness) {
    vec2 texel = 2.0 * cell;
    vec4 a = source(texel);
    vec4 b = SOURCE_NEAR(texel, 3, 0);
    vec4 c = SOURCE_NEAR(texel, 0, 2);
    vec4 d = SOURCE_NEAR(texel, 3, 2);
    vec4 bytes = SOURCE_NEAR(texel, 0, 1) * 255.0;

    // Edge strengths are stored in eighths, plus 4. That offset is subtracted from their weighted
    // sum.
    vec4 horizontal = vec4(a.a, b.a, c.a, d.a) * 255.0;
    vec4 vertical = floor(bytes / 16.0 + 1.0 / 32.0);
    vec4 diagonal = bytes - 16.0 * vertical;

    vec4 bilinear = vec4(1.0 - at.x, at.x, 1.0 - at.x, at.x) * vec4(1.0 - at.yy, at.yy);
    vec4 penalty = (bilinear * horizontal).yxwz + (bilinear * vertical).zwxy + (bilinear * diagonal).wzyx;
    vec4 weight_scale = max(1.0 - sharpness / 8.0 * (penalty - 4.0 * (1.0 - bilinear)), 0.25);
    weight_scale *= weight_scale;
    vec4 w = bilinear * weight_scale * weight_scale;
    return (w.x * a.rgb + w.y * b.rgb + w.z * c.rgb + w.w * d.rgb) / (w.x + w.y + w.z + w.w);
}
