// Numbers that look random: the twin of src/filters/scatter.rs. Every step is a whole number that
// a float holds exactly.

float wrap(float number) {
    return number - 251.0 * floor((number + 0.5) / 251.0);
}

float scatter(float number) {
    float base = wrap(number) + 41.0;
    return wrap(wrap(base * base) * base);
}
