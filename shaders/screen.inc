// The pattern of scanlines and lcd, as in src/filters/screen/grid.rs.

// The pulse along the columns and along the rows. A 16-bit float cannot hold the position in the
// game's pixels to a fraction of one. So the index is split into two small digits, and only the
// fraction of each one's phase is kept.
vec2 pulse(vec2 pixel) {
    vec2 high = floor((pixel + 1.0) / 32.0 + 0.5);
    vec2 low = pixel + 1.0 - 32.0 * high;
    vec2 phase = fract(fract(high * HOISTED_1.xy) + fract(low * HOISTED_1.zw));
    // A polynomial for cos(pi * phase), whose error is below 1/5000.
    vec2 t = 1.0 - 2.0 * phase;
    vec2 wave = t * (1.5706 + t * t * (0.0726 * t * t - 0.6432));
    wave *= wave;
    if (MAX_EXPONENT < 1.5) return wave;
    float exponent = HOISTED_2.z;
    vec2 square = wave * wave;
    return exponent < 2.5 ? (exponent < 1.5 ? wave : square) : square * (exponent < 3.5 ? wave : square);
}

// The stored values for these amounts of light. From 0.01 up, it is within 0.001 of the power.
vec2 encode(vec2 light) {
    vec2 root = sqrt(light);
    vec2 rest = 1.0 - root;
    vec2 fourth = rest * rest * rest * rest;
    return root + root * rest * (0.0909 + rest * (0.06 + 0.195 * fourth));
}

vec4 shade() {
    vec2 pixel = floor(POSITION + 0.5);
    vec2 dip = AXES * HOISTED_2.xy * pulse(pixel);
    // The gains of dark colours and of white.
    vec2 part = vec2(1.0, 1.0 / 3.0);
    vec2 gains = encode((1.0 - part * dip.x) * (1.0 - part * dip.y));
    float dark = gains.x / HOISTED_2.w;
    float knee = min(floor(255.0 * HOISTED_2.w), 254.0) / 255.0;

    vec3 colour = source(pixel).rgb;
    vec3 above_knee = max(colour - knee, 0.0);
    return vec4(colour * dark + above_knee * ((gains.y - dark) / (1.0 - knee)), 1.0);
}
