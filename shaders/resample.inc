// A separable resampler in a single pass, so that nothing is rounded or clamped between the axes.
//
// The including file must define RADIUS, and curve(t) for distances from 0 up to it. The weighted
// colours are summed in rgb and the weights in alpha, and the result is their quotient.

// The most taps on an axis, as GLSL ES 1.00 needs a constant loop bound. If shrinking needs more,
// the ends of the curve are left out.
#define MAX_TAPS 256

float weight(float offset) {
    return abs(offset) < float(RADIUS) ? curve(abs(offset)) : 0.0;
}

// The sum when neither axis shrinks, which has 2 * RADIUS taps on each.
vec4 sum_enlarging() {
    vec2 first = floor(POSITION) + float(1 - RADIUS);
    float column_weights[2 * RADIUS];
    for (int i = 0; i < 2 * RADIUS; i++) {
        column_weights[i] = weight(first.x + float(i) - POSITION.x);
    }
    vec4 sum = vec4(0.0);
    for (int j = 0; j < 2 * RADIUS; j++) {
        vec4 row = vec4(0.0);
        for (int i = 0; i < 2 * RADIUS; i++) {
            row += column_weights[i] * vec4(source(first + vec2(float(i), float(j))).rgb, 1.0);
        }
        sum += weight(first.y + float(j) - POSITION.y) * row;
    }
    return sum;
}

// The sum when shrinking, with the curve stretched by the ratio of the sizes.
vec4 sum_shrinking(vec2 stretch) {
    vec2 radius = min(ceil(float(RADIUS) * stretch), float(MAX_TAPS / 2));
    vec2 first = floor(POSITION) + 1.0 - radius;
    vec4 sum = vec4(0.0);
    for (int j = 0; j < MAX_TAPS; j++) {
        if (float(j) >= 2.0 * radius.y) break;
        vec4 row = vec4(0.0);
        for (int i = 0; i < MAX_TAPS; i++) {
            if (float(i) >= 2.0 * radius.x) break;
            vec2 pixel = first + vec2(float(i), float(j));
            row += weight((pixel.x - POSITION.x) / stretch.x) * vec4(source(pixel).rgb, 1.0);
        }
        sum += weight((first.y + float(j) - POSITION.y) / stretch.y) * row;
    }
    return sum;
}

vec4 shade() {
    vec2 stretch = max(SOURCE_SIZE / OUTPUT_SIZE, 1.0);
    vec4 sum;
    if (max(stretch.x, stretch.y) > 1.0001) {
        sum = sum_shrinking(stretch);
    } else {
        sum = sum_enlarging();
    }
    return vec4(sum.rgb / sum.a, 1.0);
}
