// Steps 1 and 2 of cut-hq: the strength of the edge between a pixel and each of its neighbours.
//
// Colour distances around the pixel are normalised, and go through the network of
// cut-hq-network.inc. Each channel of the network is a vec4, with a value for each mirror image of
// the pixel's surroundings. Features, hidden values and weights have 32 for 1, and sums have 4096
// for 1. All of them are integers below 2^24, which floats hold exactly, so the results are those
// of src/filters/cut_hq/reference.rs.

// The including file can define where a pixel of the picture lies in the previous pass.
#ifndef SOURCE_PIXEL
#define SOURCE_PIXEL(pixel) (pixel)
#endif

// An input pixel from 0 to 255.
vec3 levels(vec2 pixel) {
    return floor(source(SOURCE_PIXEL(pixel)).rgb * 255.0 + 0.5);
}

float colour_distance(vec3 a, vec3 b) {
    vec3 difference = abs(a - b);
    return difference.r + difference.g + difference.b;
}

#include "parities.inc"

// The parities of four distances, normalised by the gain and capped at 28.
vec4 distance_features(vec4 distances, float gain) {
    return hadamard(min(floor(distances * (gain / 1024.0) + 0.5), 28.0));
}

// The activation of a hidden channel, which is a ReLU. It takes and returns parities.
vec4 activate_hidden(vec4 sums) {
    return hadamard(max(scaled_images(sums, 128.0), 0.0));
}

// The activation of an output channel: edge strengths from -4 to 11 eighths, plus 4 to fit 4 bits.
vec4 activate_output(vec4 sums) {
    return clamp(scaled_images(sums, 512.0), -4.0, 11.0) + 4.0;
}

// 32768 divided by the largest distance to a neighbour plus a noise floor of 16, rounded down.
float normalising_gain(vec4 axial, vec4 diagonal) {
    vec4 peaks = max(axial, diagonal);
    return floor(32768.5 / (max(max(peaks.x, peaks.y), max(peaks.z, peaks.w)) + 16.0));
}

#include "cut-hq-network.inc"

// The eight edge strengths of a pixel, in 4 bits each. The high halves of the four bytes are for
// east, west, south and north, and the low halves for SE, SW, NE and NW.
vec4 analyse(vec2 pixel) {
    vec4 horizontal, vertical, diagonal;
    edge_strengths(pixel, 32.0 * STYLE, horizontal, vertical, diagonal);
    return (16.0 * vec4(horizontal.xy, vertical.xz) + diagonal) / 255.0;
}
