// Steps 1 and 2 of cut-max: a pixel's distance from the region of each neighbour's colour.
//
// Colour distances around the pixel go through a network of cut-max-network.inc. Each channel of
// the network is a vec4, with a value for each mirror image of the pixel's surroundings. All values
// are integers below 2^24, which floats hold exactly, so the results are those of
// src/filters/cut_max/reference.rs. The including file must define BLOCK_OF(mark), which gives the
// size of a row's blocks of repeated pixels from that row's first pixel.
//
// The target is twice the input's size, and only its top half is drawn. A pixel's results take two
// texels, one in the left quarter and one in the right. Each byte has a distance in its top six bits:
//
//   left   east, west, south, north; the low bits hold the sharpening of each axis
//   right  SE, SW, NE, NW; the low bits hold the crispness, and then a flag for each border

// The middle of the block that is analysed, and the size of the blocks.
vec2 origin;
vec2 block;
#define LEVELS(x, y) floor(source(origin + vec2(x, y) * block).rgb * 255.0 + 0.5)

#include "cut-max-distance.inc"
#include "cut-max-borders.inc"

struct Analysis {
    // The distances towards the horizontal, vertical and diagonal neighbour of each mirror image.
    vec4 output0, output1, output2;
    // The crispness, and the sharpening of each axis.
    vec4 output3, output4, output5;
    Border border;
};

float largest(vec4 v) {
    return max(max(v.x, v.y), max(v.z, v.w));
}

float normalising_gain(float peak) {
    return floor(131072.5 / (peak + 16.0));
}

vec4 compressed(vec4 distances, float gain) {
    vec4 normalised = floor(distances * (gain / 1024.0) + 0.5);
    return min(min(normalised, floor(normalised / 4.0) + 15.0), 42.0);
}

#include "parities.inc"

vec4 activate(vec4 sums, float unit, float least, float most) {
    return clamp(scaled_images(sums, unit), least, most);
}

vec4 activate_hidden(vec4 sums) {
    return hadamard(activate(sums, 128.0, 0.0, 63.0));
}

#include "cut-max-network.inc"

vec4 shade() {
    vec2 pixel = OUTPUT_PIXEL;
    float is_right = step(SOURCE_SIZE.x - 0.5, pixel.x);
    pixel.x -= is_right * floor(SOURCE_SIZE.x + 0.5);
    block = BLOCK_OF(source(vec2(0.0, pixel.y)));
    origin = floor((pixel + 0.5) / block) * block + floor(0.5 * block);
    Analysis found = analyse();

    vec4 long_borders = found.border.is_long * max(found.border.is_level, 1.0 - STYLE);
    vec4 borders = max(found.border.is_level, long_borders);
    vec2 sharpening = vec2(found.output4.x, found.output5.x) * (1.0 - largest(borders));
    vec2 others = vec2(mix(found.output3.x, 9.0, largest(long_borders)), dot(borders, vec4(8.0, 4.0, 2.0, 1.0)));
    vec2 nibbles = mix(sharpening, others, is_right);
    vec2 high = floor(nibbles / 4.0);
    vec4 distances = mix(vec4(found.output0.xy, found.output1.xz), found.output2, is_right);
    return (4.0 * (distances + 8.0) + vec4(high, nibbles - 4.0 * high).xzyw) / 255.0;
}
