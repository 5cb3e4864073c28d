// Finds the whole pixels that the picture covers on LibretroDroid's screen.
//
// The frontend draws a rectangle of any size at any fraction of a pixel, turned by any number of right
// angles. The derivative of a coordinate would give its size only to some tenths of a pixel, and
// differently in each fragment. Filters that count output pixels need the same whole number in all.
//
// So each vertex multiplies its place on the screen by a weight for each edge of the picture, which
// is 1 on that edge and 0 on the opposite one. Dividing by the interpolated weight gives the edge's
// place back. That is imprecise only close to the opposite edge, where it hardly moves the picture.

// Each has a component for the picture's left, top, right and bottom edge. Places are from 0 to 1.
varying vec4 v_weights;
varying vec4 v_weighted_x;
varying vec4 v_weighted_y;

// The picture's size and this fragment's column and row in it, before it is turned.
vec2 measured_size;
vec2 measured_pixel;

// A centred picture often has its edges exactly on pixels' centres. Rounding just beside that point
// keeps the fragments from disagreeing.
#define ROUNDING 0.47

void measure() {
    vec4 across = dFdx(v_weights);
    vec4 down = dFdy(v_weights);
    bool is_turned = abs(down.x) > abs(across.x);
    vec4 weighted = is_turned ? vec4(v_weighted_y.x, v_weighted_x.y, v_weighted_y.z, v_weighted_x.w)
                              : vec4(v_weighted_x.x, v_weighted_y.y, v_weighted_x.z, v_weighted_y.w);
    vec4 slope = across + down;
    vec4 weighted_slope = dFdx(weighted) + dFdy(weighted);

    // gl_FragCoord is only mediump, so it is copied before any operation can narrow it. If it has 16
    // bits even so, it loses its half beyond 1024 pixels, and the slope must give the screen's size.
    vec2 centre = gl_FragCoord.xy;
    centre = is_turned ? centre.yx : centre;
    vec2 here = weighted.xy + weighted.zw;
    vec2 is_exact = step(0.25, fract(centre));
    vec2 pixel_size = mix(weighted_slope.xy + weighted_slope.zw, here / centre, is_exact);
    vec2 screen_size = floor(1.0 / pixel_size + 0.5);
    centre = mix(floor(here * screen_size) + 0.5, centre, is_exact);

    // A weight is 0 on the opposite edge itself. The slopes have the same ratio, and stand in there.
    vec4 is_small = step(v_weights, 0.25 * abs(slope));
    vec4 places = mix(weighted, weighted_slope, is_small) / mix(v_weights, slope, is_small);

    vec4 edges = floor(places * screen_size.xyxy + ROUNDING);
    measured_size = max(abs(edges.zw - edges.xy), 1.0);
    measured_pixel = clamp((centre - edges.xy) * sign(slope.zw) - 0.5, vec2(0.0), measured_size - 1.0);
}
