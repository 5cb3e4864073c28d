// Pass 2 of cut-hq, which rearranges the analysis so that the blend needs only five reads. The
// including file must define colour(pixel) and analysis(pixel).
//
// Each input pixel gets 2 by 2 texels:
//
//   top left     its colour, with its eastward edge strength in alpha
//   top right    its colour, with its westward edge strength in alpha
//   bottom left  a byte for each corner of the cell whose top left corner it is
//   bottom right the same, or SPARE_TEXEL(pixel) if the including file defines that
//
// The high half of such a byte is the corner's edge strength towards its vertical neighbour in the
// cell, and the low half that towards its diagonal neighbour.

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
#ifdef SPARE_TEXEL
    if (part.x > 0.5) return SPARE_TEXEL(pixel);
#endif
    vec4 b = bytes(pixel + vec2(1.0, 0.0));
    vec4 c = bytes(pixel + vec2(0.0, 1.0));
    vec4 d = bytes(pixel + vec2(1.0, 1.0));
    vec4 diagonal = vec4(a.x, b.y, c.z, d.w);
    vec4 high = floor(vec4(a.z, b.z, c.w, d.w) / 16.0) - floor(diagonal / 16.0);
    return (16.0 * high + diagonal) / 255.0;
}
