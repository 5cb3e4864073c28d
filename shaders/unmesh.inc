// What unmesh's four passes share. The rules and their numbers are those of
// src/filters/unmesh/mod.rs. Each of the first three passes copies the frame, and keeps a byte of
// results in alpha.

// A pixel's colour from 0 to 255. Past the left and the right border, the row is mirrored.
vec3 levels(vec2 pixel, float dx, float dy) {
    float last = floor(SOURCE_SIZE.x - 0.5);
    return floor(source(vec2(last - abs(last - abs(pixel.x + dx)), pixel.y + dy)).rgb * 255.0 + 0.5);
}

float byte_at(vec2 pixel, int dx, int dy) {
    return floor(source(pixel + vec2(float(dx), float(dy))).a * 255.0 + 0.5);
}

vec4 copy_with(vec2 pixel, float byte) {
    return vec4(source(pixel).rgb, byte / 255.0);
}

// The counts of a window's row share a byte: the checkered pixels, the bold ones, and those that do
// not alternate. The last count stops at 3, which is already too many.
#define COUNT_UNITS vec3(1.0, 8.0, 64.0)

vec3 unpack_counts(float byte) {
    vec3 shifted = floor(byte / COUNT_UNITS);
    return shifted - 8.0 * vec3(shifted.yz, 0.0);
}

bool is_gap(vec3 left, vec3 own, vec3 right) {
    return left == right && left != own;
}

// The differences are scaled down, so that their products fit a 16-bit float.
bool is_peak(vec3 left, vec3 own, vec3 right) {
    return dot((own - left) / 16.0, (own - right) / 16.0) > 0.0;
}

bool is_apart(vec3 a, vec3 b, float limit) {
    return any(greaterThan(abs(a - b), vec3(limit)));
}
