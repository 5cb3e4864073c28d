// Lays out what a cell of cut-hq needs, so that the blend takes five reads. It needs colour(pixel)
// and analysis(pixel). Each input pixel gets 2 by 2 texels:
//
//   its colour, and its rejection eastwards   | its colour, and its rejection westwards
//   a byte for each corner of the cell that it starts: up or down in the high half, aslant in the low

vec4 bytes(vec2 pixel) {
    return floor(analysis(pixel) * 255.0 + 0.5);
}

vec4 shade() {
    vec2 texel = OUTPUT_PIXEL;
    vec2 pixel = floor(texel / 2.0);
    vec2 part = texel - 2.0 * pixel;
    vec4 a = bytes(pixel);
    if (part.y < 0.5) {
        return vec4(colour(pixel), floor(mix(a.x, a.y, part.x) / 16.0) / 255.0);
    }
    vec4 b = bytes(pixel + vec2(1.0, 0.0));
    vec4 c = bytes(pixel + vec2(0.0, 1.0));
    vec4 d = bytes(pixel + vec2(1.0, 1.0));
    vec4 aslant = vec4(a.x, b.y, c.z, d.w);
    vec4 high = floor(vec4(a.z, b.z, c.w, d.w) / 16.0) - floor(aslant / 16.0);
    return (16.0 * high + aslant) / 255.0;
}
