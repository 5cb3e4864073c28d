// The most sharpness that keeps a scrolling line from shimmering, for the scale of each axis. A
// whole scale sets no limit.
#define SHARPNESS_LIMITS(scale) (0.05 + 0.25 * (scale) + step(abs((scale) - floor((scale) + 0.5)), vec2(0.00005)))
