// cut-max's distance between two colours from 0 to 255: |dR| + |dG| + |dB|, less some noise.
float colour_distance(vec3 a, vec3 b) {
    vec3 difference = abs(a - b);
    return max(difference.r + difference.g + difference.b - 6.0, 0.0);
}
