// Step 3 of cut-max, which lays out each cell so that the blend needs only seven reads. It reads the
// layout of cut-max-analysis.inc, and the including file must define BLOCK_OF(mark) as for that.
//
// Each input pixel gets 2 by 2 texels. The first has its sharpened colour, with its crispness in
// alpha. The others are for the cell whose top left corner it is, and have a byte for each corner:
//
//   top right     the distance from the region of its horizontal neighbour, in 32nds, plus 16
//   bottom left   the same for its vertical neighbour
//   bottom right  the same for its diagonal neighbour

struct Texel {
    vec4 distances;
    vec2 nibbles;
};

// One of a pixel's two texels: 0 for the left one, and 1 for the right.
Texel unpack(vec2 pixel, float quarter) {
    vec2 size = floor(STAGE_SIZE + 0.5);
    vec4 bytes = floor(source(min(pixel, size - 1.0) + vec2(quarter * size.x, 0.0)) * 255.0 + 0.5);
    vec4 high = floor(bytes / 4.0);
    vec4 low = bytes - 4.0 * high;
    return Texel(high - 8.0, 4.0 * low.xz + low.yw);
}

vec3 levels(vec2 pixel) {
    return floor(stage_input(pixel).rgb * 255.0 + 0.5);
}

#include "cut-max-distance.inc"

// Whether one edge runs through two opposite sides of a cell.
bool is_split(vec2 cell) {
    vec3 a = levels(cell);
    vec3 b = levels(cell + vec2(1.0, 0.0));
    vec3 c = levels(cell + vec2(0.0, 1.0));
    vec3 d = levels(cell + 1.0);
    vec2 first = vec2(colour_distance(a, b), colour_distance(a, c));
    vec2 second = vec2(colour_distance(c, d), colour_distance(b, d));
    return any(lessThan(4.0 * max(first, second) + 0.5, min(first, second).yx));
}

vec3 sharpened(vec2 pixel, vec2 amounts) {
    vec2 block = BLOCK_OF(stage_input(vec2(0.0, pixel.y)));
    vec2 middle = floor((pixel + 0.5) / block) * block + floor(0.5 * block);
    vec3 own = levels(middle);
    vec3 across = 2.0 * own - levels(middle + vec2(block.x, 0.0)) - levels(middle - vec2(block.x, 0.0));
    vec3 down = 2.0 * own - levels(middle + vec2(0.0, block.y)) - levels(middle - vec2(0.0, block.y));
    float share = STYLE * floor(16.0 * (1.0 - SOFTNESS) + 0.5);
    return own + floor((amounts.x * across + amounts.y * down) * (share / 512.0) + 0.5);
}

// One bit of each corner's border flags.
vec4 flag(vec4 flags, vec4 bit) {
    vec4 above = floor(flags / bit + 1.0 / 32.0);
    return above - 2.0 * floor(above / 2.0);
}

vec4 shade() {
    vec2 texel = OUTPUT_PIXEL;
    vec2 pixel = floor(texel / 2.0);
    vec2 part = texel - 2.0 * pixel;
    Texel a = unpack(pixel, 0.0);
    Texel a_diagonal = unpack(pixel, 1.0);
    if (part.x + part.y < 0.5) {
        return vec4(sharpened(pixel, a.nibbles) / 255.0, a_diagonal.nibbles.x / 15.0);
    }
    Texel b = unpack(pixel + vec2(1.0, 0.0), 0.0);
    Texel b_diagonal = unpack(pixel + vec2(1.0, 0.0), 1.0);
    Texel c = unpack(pixel + vec2(0.0, 1.0), 0.0);
    Texel c_diagonal = unpack(pixel + vec2(0.0, 1.0), 1.0);
    Texel d = unpack(pixel + 1.0, 0.0);
    Texel d_diagonal = unpack(pixel + 1.0, 1.0);

    // A border is pinned if the pixels on both sides see it as level.
    vec4 flags = vec4(a_diagonal.nibbles.y, b_diagonal.nibbles.y, c_diagonal.nibbles.y, d_diagonal.nibbles.y);
    vec4 across = flag(flags, vec4(8.0, 4.0, 8.0, 4.0));
    vec4 down = flag(flags, vec4(2.0, 2.0, 1.0, 1.0));
    across *= across.yxwz;
    down *= down.zwxy;

    vec4 horizontal = mix(vec4(a.distances.x, b.distances.y, c.distances.x, d.distances.y), vec4(20.0), across);
    vec4 vertical = mix(vec4(a.distances.z, b.distances.z, c.distances.w, d.distances.w), vec4(20.0), down);
    vec4 diagonal = vec4(a_diagonal.distances.x, b_diagonal.distances.y, c_diagonal.distances.z, d_diagonal.distances.w);
    if (is_split(pixel) || across.x * across.w + down.x * down.w > 0.5) diagonal = horizontal + vertical;
    return (mix(horizontal, mix(vertical, diagonal, part.x), part.y) + 16.0) / 255.0;
}
