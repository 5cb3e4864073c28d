// The mean of the input pixels under an output pixel, for scalers whose own blend reads too few
// pixels to shrink a picture. It is that of src/primitives/area.rs. The including file must define
// input_colour(pixel).

// The most pixels in a mean, as GLSL ES 1.00 needs a constant loop bound.
#define MAX_AREA 16384

// Whether a picture shrinks, given the size of an output pixel in input pixels.
bool shrinks(vec2 footprint) {
    return max(footprint.x, footprint.y) > 1.00005;
}

vec3 area_mean(vec2 centre, vec2 footprint) {
    vec2 reach = 0.5 * max(footprint, 1.0);
    vec2 start = centre + 0.5 - reach;
    vec2 end = centre + 0.5 + reach;
    vec2 pixel = floor(start);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < MAX_AREA; i++) {
        vec2 covered = min(pixel + 1.0, end) - max(pixel, start);
        sum += covered.x * covered.y * vec4(input_colour(pixel), 1.0);
        pixel = pixel.x + 1.0 < end.x ? pixel + vec2(1.0, 0.0) : vec2(floor(start.x), pixel.y + 1.0);
        if (pixel.y >= end.y) break;
    }
    return sum.rgb / sum.a;
}
