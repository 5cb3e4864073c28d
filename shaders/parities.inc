// What the networks of cut-hq and cut-max share. A channel is a vec4, with a value for each mirror
// image of a pixel's surroundings.

// The Hadamard transform, which turns four mirror images into their even and odd parts, called
// parities. It also turns them back, multiplied by 4.
vec4 hadamard(vec4 v) {
    vec4 halves = vec4(v.x + v.y, v.x - v.y, v.z + v.w, v.z - v.w);
    return vec4(halves.xy + halves.zw, halves.xy - halves.zw);
}

// Turns the parities of sums into mirror images, wraps them to 16 bits as the CPU does, and divides
// them by `unit`.
vec4 scaled_images(vec4 sums, float unit) {
    vec4 whole = hadamard(sums);
    return floor((whole - 65536.0 * floor(whole / 65536.0 + 0.5)) / unit);
}
