// Written by `cargo xtask train`. Do not edit.
void edge_strengths(vec2 pixel, float style, out vec4 y0, out vec4 y1, out vec4 y2) {
    vec3 p02 = levels(pixel + vec2(-3.0, -1.0));
    vec3 p04 = levels(pixel + vec2(-3.0, 1.0));
    vec3 p11 = levels(pixel + vec2(-2.0, -2.0));
    vec3 p12 = levels(pixel + vec2(-2.0, -1.0));
    vec3 p13 = levels(pixel + vec2(-2.0, 0.0));
    vec3 p14 = levels(pixel + vec2(-2.0, 1.0));
    vec3 p15 = levels(pixel + vec2(-2.0, 2.0));
    vec3 p20 = levels(pixel + vec2(-1.0, -3.0));
    vec3 p21 = levels(pixel + vec2(-1.0, -2.0));
    vec3 p22 = levels(pixel + vec2(-1.0, -1.0));
    vec3 p23 = levels(pixel + vec2(-1.0, 0.0));
    vec3 p24 = levels(pixel + vec2(-1.0, 1.0));
    vec3 p25 = levels(pixel + vec2(-1.0, 2.0));
    vec3 p26 = levels(pixel + vec2(-1.0, 3.0));
    vec3 p31 = levels(pixel + vec2(0.0, -2.0));
    vec3 p32 = levels(pixel + vec2(0.0, -1.0));
    vec3 p33 = levels(pixel + vec2(0.0, 0.0));
    vec3 p34 = levels(pixel + vec2(0.0, 1.0));
    vec3 p35 = levels(pixel + vec2(0.0, 2.0));
    vec3 p40 = levels(pixel + vec2(1.0, -3.0));
    vec3 p41 = levels(pixel + vec2(1.0, -2.0));
    vec3 p42 = levels(pixel + vec2(1.0, -1.0));
    vec3 p43 = levels(pixel + vec2(1.0, 0.0));
    vec3 p44 = levels(pixel + vec2(1.0, 1.0));
    vec3 p45 = levels(pixel + vec2(1.0, 2.0));
    vec3 p46 = levels(pixel + vec2(1.0, 3.0));
    vec3 p51 = levels(pixel + vec2(2.0, -2.0));
    vec3 p52 = levels(pixel + vec2(2.0, -1.0));
    vec3 p53 = levels(pixel + vec2(2.0, 0.0));
    vec3 p54 = levels(pixel + vec2(2.0, 1.0));
    vec3 p55 = levels(pixel + vec2(2.0, 2.0));
    vec3 p62 = levels(pixel + vec2(3.0, -1.0));
    vec3 p64 = levels(pixel + vec2(3.0, 1.0));
    vec4 d0 = vec4(colour_distance(p33, p43), colour_distance(p33, p23), colour_distance(p33, p43), colour_distance(p33, p23));
    vec4 d1 = vec4(colour_distance(p33, p34), colour_distance(p33, p34), colour_distance(p33, p32), colour_distance(p33, p32));
    vec4 d2 = vec4(colour_distance(p33, p44), colour_distance(p33, p24), colour_distance(p33, p42), colour_distance(p33, p22));
    vec4 d3 = vec4(colour_distance(p33, p53), colour_distance(p33, p13), colour_distance(p33, p53), colour_distance(p33, p13));
    vec4 d4 = vec4(colour_distance(p33, p35), colour_distance(p33, p35), colour_distance(p33, p31), colour_distance(p33, p31));
    vec4 d5 = vec4(colour_distance(p33, p54), colour_distance(p33, p14), colour_distance(p33, p52), colour_distance(p33, p12));
    vec4 d6 = vec4(colour_distance(p33, p45), colour_distance(p33, p25), colour_distance(p33, p41), colour_distance(p33, p21));
    vec4 d7 = vec4(colour_distance(p33, p55), colour_distance(p33, p15), colour_distance(p33, p51), colour_distance(p33, p11));
    vec4 d8 = vec4(colour_distance(p33, p64), colour_distance(p33, p04), colour_distance(p33, p62), colour_distance(p33, p02));
    vec4 d9 = vec4(colour_distance(p33, p46), colour_distance(p33, p26), colour_distance(p33, p40), colour_distance(p33, p20));
    vec4 d10 = vec4(colour_distance(p43, p23), colour_distance(p43, p23), colour_distance(p43, p23), colour_distance(p43, p23));
    vec4 d11 = vec4(colour_distance(p34, p32), colour_distance(p34, p32), colour_distance(p34, p32), colour_distance(p34, p32));
    vec4 d12 = vec4(colour_distance(p43, p34), colour_distance(p23, p34), colour_distance(p43, p32), colour_distance(p23, p32));
    vec4 d13 = vec4(colour_distance(p43, p44), colour_distance(p23, p24), colour_distance(p43, p42), colour_distance(p23, p22));
    vec4 d14 = vec4(colour_distance(p34, p44), colour_distance(p34, p24), colour_distance(p32, p42), colour_distance(p32, p22));
    float gain = normalising_gain(max(d0, d1), d2);
    vec4 x0 = distance_features(d0, gain);
    vec4 x1 = distance_features(d1, gain);
    vec4 x2 = distance_features(d2, gain);
    vec4 x3 = distance_features(d3, gain);
    vec4 x4 = distance_features(d4, gain);
    vec4 x5 = distance_features(d5, gain);
    vec4 x6 = distance_features(d6, gain);
    vec4 x7 = distance_features(d7, gain);
    vec4 x8 = distance_features(d8, gain);
    vec4 x9 = distance_features(d9, gain);
    vec4 x10 = distance_features(d10, gain);
    vec4 x11 = distance_features(d11, gain);
    vec4 x12 = distance_features(d12, gain);
    vec4 x13 = distance_features(d13, gain);
    vec4 x14 = distance_features(d14, gain);
    vec4 x15 = hadamard(vec4(floor(gain / 64.0)));
    vec4 x16 = hadamard(vec4(style));
    vec4 a4 = activate_hidden(vec4(-3564.0, 0.0, 0.0, 0.0)
        + x0 * vec4(40.0, -15.0, 0.0, 0.0)
        + x1 * vec4(0.0, 0.0, -46.0, 0.0)
        + x2 * vec4(12.0, -82.0, 50.0, 0.0)
        + x3 * vec4(15.0, 19.0, 0.0, 0.0)
        + x4 * vec4(29.0, 0.0, -25.0, 0.0)
        + x5 * vec4(-15.0, 0.0, 0.0, 45.0)
        + x6 * vec4(-23.0, 0.0, -14.0, -22.0)
        + x7 * vec4(25.0, 0.0, 0.0, 0.0)
        + x8 * vec4(0.0, 0.0, 22.0, 25.0)
        + x9 * vec4(-17.0, 0.0, 0.0, -26.0)
        + x10 * vec4(21.0, 0.0, 0.0, 0.0)
        + x11 * vec4(27.0, 0.0, 0.0, 0.0)
        + x12 * vec4(-22.0, 39.0, -21.0, -13.0)
        + x13 * vec4(-27.0, -36.0, -22.0, 0.0)
        + x14 * vec4(0.0, 29.0, 22.0, 19.0)
        + x15 * vec4(127.0, 0.0, 0.0, 0.0)
        + x16 * vec4(8.0, 0.0, 0.0, 0.0));
    vec4 a5 = activate_hidden(vec4(-3564.0, 0.0, 0.0, 0.0)
        + x0 * vec4(0.0, -46.0, 0.0, 0.0)
        + x1 * vec4(40.0, 0.0, -15.0, 0.0)
        + x2 * vec4(12.0, 50.0, -82.0, 0.0)
        + x3 * vec4(29.0, -25.0, 0.0, 0.0)
        + x4 * vec4(15.0, 0.0, 19.0, 0.0)
        + x5 * vec4(-23.0, -14.0, 0.0, -22.0)
        + x6 * vec4(-15.0, 0.0, 0.0, 45.0)
        + x7 * vec4(25.0, 0.0, 0.0, 0.0)
        + x8 * vec4(-17.0, 0.0, 0.0, -26.0)
        + x9 * vec4(0.0, 22.0, 0.0, 25.0)
        + x10 * vec4(27.0, 0.0, 0.0, 0.0)
        + x11 * vec4(21.0, 0.0, 0.0, 0.0)
        + x12 * vec4(-22.0, -21.0, 39.0, -13.0)
        + x13 * vec4(0.0, 22.0, 29.0, 19.0)
        + x14 * vec4(-27.0, -22.0, -36.0, 0.0)
        + x15 * vec4(127.0, 0.0, 0.0, 0.0)
        + x16 * vec4(8.0, 0.0, 0.0, 0.0));
    vec4 a8 = activate_hidden(vec4(-12959.0, 0.0, 0.0, 0.0)
        + x0 * vec4(0.0, -26.0, 0.0, 0.0)
        + x1 * vec4(12.0, 0.0, 10.0, 0.0)
        + x2 * vec4(13.0, -69.0, -20.0, 0.0)
        + x3 * vec4(0.0, 16.0, 0.0, 0.0)
        + x4 * vec4(0.0, 0.0, -7.0, 0.0)
        + x5 * vec4(0.0, 0.0, -8.0, 0.0)
        + x6 * vec4(0.0, -24.0, 13.0, 0.0)
        + x7 * vec4(-4.0, 0.0, 0.0, 0.0)
        + x8 * vec4(6.0, 0.0, -9.0, 0.0)
        + x9 * vec4(0.0, 0.0, 7.0, 0.0)
        + x10 * vec4(23.0, 0.0, 0.0, 0.0)
        + x11 * vec4(103.0, 0.0, 0.0, 0.0)
        + x12 * vec4(0.0, -127.0, 0.0, -112.0)
        + x13 * vec4(-7.0, 53.0, -13.0, -19.0)
        + x14 * vec4(-9.0, 0.0, 18.0, -23.0)
        + x15 * vec4(16.0, 0.0, 0.0, 0.0)
        + x16 * vec4(17.0, 0.0, 0.0, 0.0));
    vec4 a9 = activate_hidden(vec4(-12959.0, 0.0, 0.0, 0.0)
        + x0 * vec4(12.0, 10.0, 0.0, 0.0)
        + x1 * vec4(0.0, 0.0, -26.0, 0.0)
        + x2 * vec4(13.0, -20.0, -69.0, 0.0)
        + x3 * vec4(0.0, -7.0, 0.0, 0.0)
        + x4 * vec4(0.0, 0.0, 16.0, 0.0)
        + x5 * vec4(0.0, 13.0, -24.0, 0.0)
        + x6 * vec4(0.0, -8.0, 0.0, 0.0)
        + x7 * vec4(-4.0, 0.0, 0.0, 0.0)
        + x8 * vec4(0.0, 7.0, 0.0, 0.0)
        + x9 * vec4(6.0, -9.0, 0.0, 0.0)
        + x10 * vec4(103.0, 0.0, 0.0, 0.0)
        + x11 * vec4(23.0, 0.0, 0.0, 0.0)
        + x12 * vec4(0.0, 0.0, -127.0, -112.0)
        + x13 * vec4(-9.0, 18.0, 0.0, -23.0)
        + x14 * vec4(-7.0, -13.0, 53.0, -19.0)
        + x15 * vec4(16.0, 0.0, 0.0, 0.0)
        + x16 * vec4(17.0, 0.0, 0.0, 0.0));
    vec4 a10 = activate_hidden(vec4(-338.0, 0.0, 0.0, 0.0)
        + x0 * vec4(-127.0, 73.0, 0.0, 0.0)
        + x1 * vec4(0.0, 0.0, 25.0, 0.0)
        + x2 * vec4(0.0, 32.0, 30.0, 0.0)
        + x3 * vec4(0.0, -13.0, 0.0, 0.0)
        + x4 * vec4(-19.0, 0.0, -22.0, 0.0)
        + x5 * vec4(-22.0, 0.0, 0.0, 40.0)
        + x6 * vec4(29.0, 0.0, 0.0, -47.0)
        + x7 * vec4(0.0, 0.0, 16.0, 0.0)
        + x8 * vec4(6.0, 0.0, 0.0, 0.0)
        + x10 * vec4(19.0, 0.0, 0.0, 0.0)
        + x12 * vec4(13.0, -80.0, 0.0, -54.0)
        + x13 * vec4(26.0, -13.0, -38.0, 31.0)
        + x14 * vec4(0.0, 12.0, 0.0, 9.0)
        + x16 * vec4(-2.0, 0.0, 0.0, 0.0));
    vec4 a11 = activate_hidden(vec4(-338.0, 0.0, 0.0, 0.0)
        + x0 * vec4(0.0, 25.0, 0.0, 0.0)
        + x1 * vec4(-127.0, 0.0, 73.0, 0.0)
        + x2 * vec4(0.0, 30.0, 32.0, 0.0)
        + x3 * vec4(-19.0, -22.0, 0.0, 0.0)
        + x4 * vec4(0.0, 0.0, -13.0, 0.0)
        + x5 * vec4(29.0, 0.0, 0.0, -47.0)
        + x6 * vec4(-22.0, 0.0, 0.0, 40.0)
        + x7 * vec4(0.0, 16.0, 0.0, 0.0)
        + x9 * vec4(6.0, 0.0, 0.0, 0.0)
        + x11 * vec4(19.0, 0.0, 0.0, 0.0)
        + x12 * vec4(13.0, 0.0, -80.0, -54.0)
        + x13 * vec4(0.0, 0.0, 12.0, 9.0)
        + x14 * vec4(26.0, -38.0, -13.0, 31.0)
        + x16 * vec4(-2.0, 0.0, 0.0, 0.0));
    vec4 a12 = activate_hidden(vec4(53.0, 0.0, 0.0, 0.0)
        + x0 * vec4(9.0, 0.0, 0.0, 0.0)
        + x1 * vec4(-57.0, 0.0, -50.0, 0.0)
        + x2 * vec4(-58.0, 98.0, -70.0, 127.0)
        + x3 * vec4(3.0, -16.0, 0.0, 0.0)
        + x4 * vec4(9.0, 0.0, -30.0, 0.0)
        + x5 * vec4(-19.0, 12.0, 0.0, 19.0)
        + x6 * vec4(0.0, 0.0, 15.0, -21.0)
        + x7 * vec4(4.0, 0.0, 16.0, 0.0)
        + x8 * vec4(4.0, 0.0, 0.0, 0.0)
        + x9 * vec4(-4.0, 8.0, 0.0, -16.0)
        + x11 * vec4(31.0, 0.0, 0.0, 0.0)
        + x12 * vec4(-40.0, 0.0, 0.0, 0.0)
        + x13 * vec4(-18.0, -19.0, 28.0, -56.0)
        + x14 * vec4(76.0, -49.0, 50.0, -37.0)
        + x15 * vec4(-53.0, 0.0, 0.0, 0.0)
        + x16 * vec4(-10.0, 0.0, 0.0, 0.0));
    vec4 a13 = activate_hidden(vec4(53.0, 0.0, 0.0, 0.0)
        + x0 * vec4(-57.0, -50.0, 0.0, 0.0)
        + x1 * vec4(9.0, 0.0, 0.0, 0.0)
        + x2 * vec4(-58.0, -70.0, 98.0, 127.0)
        + x3 * vec4(9.0, -30.0, 0.0, 0.0)
        + x4 * vec4(3.0, 0.0, -16.0, 0.0)
        + x5 * vec4(0.0, 15.0, 0.0, -21.0)
        + x6 * vec4(-19.0, 0.0, 12.0, 19.0)
        + x7 * vec4(4.0, 16.0, 0.0, 0.0)
        + x8 * vec4(-4.0, 0.0, 8.0, -16.0)
        + x9 * vec4(4.0, 0.0, 0.0, 0.0)
        + x10 * vec4(31.0, 0.0, 0.0, 0.0)
        + x12 * vec4(-40.0, 0.0, 0.0, 0.0)
        + x13 * vec4(76.0, 50.0, -49.0, -37.0)
        + x14 * vec4(-18.0, 28.0, -19.0, -56.0)
        + x15 * vec4(-53.0, 0.0, 0.0, 0.0)
        + x16 * vec4(-10.0, 0.0, 0.0, 0.0));
    vec4 b2 = activate_hidden(vec4(1926.0, 0.0, 0.0, 0.0)
        + a4 * vec4(0.0, 28.0, -16.0, 0.0)
        + a5 * vec4(0.0, 8.0, -21.0, 0.0)
        + a8 * vec4(-6.0, 0.0, 19.0, 18.0)
        + a9 * vec4(-8.0, 0.0, 0.0, -8.0)
        + a10 * vec4(-8.0, 15.0, 28.0, 26.0)
        + a11 * vec4(-113.0, -67.0, -118.0, -35.0)
        + a12 * vec4(17.0, 0.0, 0.0, 27.0)
        + a13 * vec4(18.0, 0.0, 17.0, 27.0));
    vec4 b3 = activate_hidden(vec4(1926.0, 0.0, 0.0, 0.0)
        + a4 * vec4(0.0, -21.0, 8.0, 0.0)
        + a5 * vec4(0.0, -16.0, 28.0, 0.0)
        + a8 * vec4(-8.0, 0.0, 0.0, -8.0)
        + a9 * vec4(-6.0, 19.0, 0.0, 18.0)
        + a10 * vec4(-113.0, -118.0, -67.0, -35.0)
        + a11 * vec4(-8.0, 28.0, 15.0, 26.0)
        + a12 * vec4(18.0, 17.0, 0.0, 27.0)
        + a13 * vec4(17.0, 0.0, 0.0, 27.0));
    vec4 b4 = activate_hidden(vec4(3467.0, 0.0, 0.0, 0.0)
        + a4 * vec4(-25.0, -5.0, -6.0, 0.0)
        + a5 * vec4(-3.0, -6.0, -4.0, 0.0)
        + a8 * vec4(60.0, 13.0, 10.0, 38.0)
        + a9 * vec4(-38.0, -28.0, -3.0, -37.0)
        + a10 * vec4(-52.0, -11.0, 0.0, 0.0)
        + a11 * vec4(-69.0, 0.0, 23.0, 0.0)
        + a12 * vec4(-107.0, 0.0, 0.0, 0.0)
        + a13 * vec4(-21.0, -21.0, 25.0, 90.0));
    vec4 b5 = activate_hidden(vec4(3467.0, 0.0, 0.0, 0.0)
        + a4 * vec4(-3.0, -4.0, -6.0, 0.0)
        + a5 * vec4(-25.0, -6.0, -5.0, 0.0)
        + a8 * vec4(-38.0, -3.0, -28.0, -37.0)
        + a9 * vec4(60.0, 10.0, 13.0, 38.0)
        + a10 * vec4(-69.0, 23.0, 0.0, 0.0)
        + a11 * vec4(-52.0, 0.0, -11.0, 0.0)
        + a12 * vec4(-21.0, 25.0, -21.0, 90.0)
        + a13 * vec4(-107.0, 0.0, 0.0, 0.0));
    vec4 b6 = activate_hidden(vec4(6366.0, 0.0, 0.0, 0.0)
        + a4 * vec4(0.0, -30.0, -8.0, -17.0)
        + a5 * vec4(-22.0, -25.0, 0.0, -28.0)
        + a8 * vec4(-16.0, 20.0, -63.0, -9.0)
        + a9 * vec4(4.0, -6.0, -17.0, 10.0)
        + a10 * vec4(16.0, -19.0, -69.0, -37.0)
        + a11 * vec4(-35.0, 62.0, 51.0, 0.0)
        + a12 * vec4(-91.0, -54.0, 0.0, -46.0)
        + a13 * vec4(0.0, 28.0, 0.0, 0.0));
    vec4 b7 = activate_hidden(vec4(6366.0, 0.0, 0.0, 0.0)
        + a4 * vec4(-22.0, 0.0, -25.0, -28.0)
        + a5 * vec4(0.0, -8.0, -30.0, -17.0)
        + a8 * vec4(4.0, -17.0, -6.0, 10.0)
        + a9 * vec4(-16.0, -63.0, 20.0, -9.0)
        + a10 * vec4(-35.0, 51.0, 62.0, 0.0)
        + a11 * vec4(16.0, -69.0, -19.0, -37.0)
        + a12 * vec4(0.0, 0.0, 28.0, 0.0)
        + a13 * vec4(-91.0, 0.0, -54.0, -46.0));
    y0 = activate_output(vec4(-1731.0, 0.0, 0.0, 0.0)
        + b2 * vec4(2.0, 4.0, 0.0, 0.0)
        + b3 * vec4(36.0, -17.0, 0.0, 0.0)
        + b4 * vec4(6.0, 17.0, 0.0, 0.0)
        + b5 * vec4(-13.0, 57.0, 0.0, 0.0)
        + b6 * vec4(4.0, 21.0, 0.0, 0.0)
        + b7 * vec4(21.0, 12.0, 0.0, 0.0));
    y1 = activate_output(vec4(-1731.0, 0.0, 0.0, 0.0)
        + b2 * vec4(36.0, 0.0, -17.0, 0.0)
        + b3 * vec4(2.0, 0.0, 4.0, 0.0)
        + b4 * vec4(-13.0, 0.0, 57.0, 0.0)
        + b5 * vec4(6.0, 0.0, 17.0, 0.0)
        + b6 * vec4(21.0, 0.0, 12.0, 0.0)
        + b7 * vec4(4.0, 0.0, 21.0, 0.0));
    y2 = activate_output(vec4(-1167.0, 0.0, 0.0, 0.0)
        + b2 * vec4(0.0, 0.0, 11.0, 0.0)
        + b3 * vec4(0.0, 11.0, 0.0, 0.0)
        + b4 * vec4(-7.0, 0.0, 39.0, 0.0)
        + b5 * vec4(-7.0, 39.0, 0.0, 0.0)
        + b6 * vec4(17.0, 0.0, 5.0, -19.0)
        + b7 * vec4(17.0, 5.0, 0.0, -19.0));
}
