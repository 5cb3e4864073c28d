// Checks that a ready-made chain works by its name, and that retrocut_reset forgets earlier frames.
// With the argument "vulkan", it uses a headless Vulkan device.

#include <assert.h>
#include <retrocut.h>
#include <string.h>

enum { SIDE = 16, PITCH = 4 * SIDE };

typedef struct picture {
    uint32_t pixels[SIDE * SIDE];
} picture;

static int on_vulkan;

static picture filter_noise(retrocut_filter *filter, uint32_t seed) {
    picture noise, result;
    for (int i = 0; i < SIDE * SIDE; i++) {
        seed = seed * 1664525u + 1013904223u;
        noise.pixels[i] = seed >> 8;
    }
    retrocut_frame input = {noise.pixels, SIDE, SIDE, PITCH, RETROCUT_FORMAT_XRGB8888};
    retrocut_output output = {result.pixels, SIDE, SIDE, PITCH, RETROCUT_FORMAT_XRGB8888};
    assert((on_vulkan ? retrocut_process_vulkan : retrocut_process)(filter, &input, &output) ==
           RETROCUT_OK);
    return result;
}

static int same(picture a, picture b) { return memcmp(&a, &b, sizeof a) == 0; }

int main(int argc, char **argv) {
    on_vulkan = argc > 1 && strcmp(argv[1], "vulkan") == 0;

    retrocut_filter *filter = retrocut_create("n64");
    picture by_name = filter_noise(filter, 1);
    assert(retrocut_set(filter, "chain", "dedither,cut-3d") == RETROCUT_OK);
    assert(same(filter_noise(filter, 1), by_name));

    assert(retrocut_set(filter, "chain", "checkerboard") == RETROCUT_OK);
    assert(retrocut_set(filter, "mode", "temporal") == RETROCUT_OK);
    picture first = filter_noise(filter, 1);
    filter_noise(filter, 2);
    assert(!same(filter_noise(filter, 1), first));
    assert(retrocut_reset(filter) == RETROCUT_OK);
    assert(same(filter_noise(filter, 1), first));

    assert(retrocut_reset(NULL) == RETROCUT_ERROR_ARGUMENT);
    retrocut_destroy(filter);
    return 0;
}
