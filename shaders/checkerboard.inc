// The pattern that both of checkerboard's modes share.

bool is_shaded(vec2 pixel, float phase) {
    vec2 inner = mod(floor((pixel + 1.0) / 2.0), 2.0);
    return mod(inner.x + inner.y + phase, 2.0) > 0.5;
}

// The two shaded pixels in a missing pixel's 2x2 block, as xy and zw. Where the border cuts the
// block, the remaining one counts twice. If there is none at all, x is negative.
vec4 partners(vec2 pixel, vec2 size) {
    vec2 other = pixel + 1.0 - 2.0 * mod(pixel, 2.0);
    vec2 beside = vec2(other.x, pixel.y);
    vec2 across = vec2(pixel.x, other.y);
    bvec2 inside = lessThan(other, size - 0.5);
    vec2 first = inside.x ? beside : inside.y ? across : pixel - vec2(2.0, 0.0);
    return vec4(first, inside.y ? across : first);
}

// The mean of two colours in whole levels, rounded up as on the CPU.
vec3 mean(vec3 a, vec3 b) {
    return ceil(floor((a + b) * 255.0 + 0.5) / 2.0) / 255.0;
}
