// A separable resampler in one pass, so that nothing is rounded or clamped between the axes.
// It needs RADIUS, and curve(t) for distances below that.

// GLSL ES 1.00 wants a constant bound. Past it, the ends of the curve are left out.
#define MOST_TAPS 256

float weight(float offset) {
    return abs(offset) < float(RADIUS) ? curve(abs(offset)) : 0.0;
}

vec4 enlarged() {
    vec2 first = floor(POSITION) + float(1 - RADIUS);
    float across[2 * RADIUS];
    for (int i = 0; i < 2 * RADIUS; i++) {
        across[i] = weight(first.x + float(i) - POSITION.x);
    }
    vec4 sum = vec4(0.0);
    for (int j = 0; j < 2 * RADIUS; j++) {
        vec4 row = vec4(0.0);
        for (int i = 0; i < 2 * RADIUS; i++) {
            row += across[i] * vec4(source(first + vec2(float(i), float(j))).rgb, 1.0);
        }
        sum += weight(first.y + float(j) - POSITION.y) * row;
    }
    return sum;
}

vec4 shrunk(vec2 widening) {
    vec2 reach = min(ceil(float(RADIUS) * widening), float(MOST_TAPS / 2));
    vec2 first = floor(POSITION) + 1.0 - reach;
    vec4 sum = vec4(0.0);
    for (int j = 0; j < MOST_TAPS; j++) {
        if (float(j) >= 2.0 * reach.y) break;
        vec4 row = vec4(0.0);
        for (int i = 0; i < MOST_TAPS; i++) {
            if (float(i) >= 2.0 * reach.x) break;
            vec2 pixel = first + vec2(float(i), float(j));
            row += weight((pixel.x - POSITION.x) / widening.x) * vec4(source(pixel).rgb, 1.0);
        }
        sum += weight((first.y + float(j) - POSITION.y) / widening.y) * row;
    }
    return sum;
}

vec4 shade() {
    vec2 widening = max(SOURCE_SIZE / OUTPUT_SIZE, 1.0);
    // Alpha gathers the sum of the weights.
    vec4 sum;
    if (max(widening.x, widening.y) > 1.0001) {
        sum = shrunk(widening);
    } else {
        sum = enlarged();
    }
    return vec4(sum.rgb / sum.a, 1.0);
}
