// Filters a frame in memory, and writes the result to standard output as a PPM image.
// With the argument "vulkan", it uses a headless Vulkan device if there is one.
//
//     cc examples/c/cpu.c -Iinclude -Ltarget/release -lretrocut -o cpu
//     LD_LIBRARY_PATH=target/release ./cpu > disc.ppm

#include <retrocut.h>

#include "picture.h"

static void check(int ok) {
    if (!ok) {
        fprintf(stderr, "%s\n", retrocut_last_error());
        exit(1);
    }
}

int main(int argc, char **argv) {
    if (retrocut_abi_version() != RETROCUT_ABI_VERSION) {
        fprintf(stderr, "libretrocut does not match retrocut.h\n");
        return 1;
    }
    retrocut_filter *filter = retrocut_create("cut-2d");
    check(filter != NULL);
    check(retrocut_set(filter, "scale", "3") == RETROCUT_OK);
    check(retrocut_set(filter, "sharpness_max", "0.25") == RETROCUT_OK);

    retrocut_frame input = draw_disc();
    retrocut_output output = {.format = RETROCUT_FORMAT_XRGB8888};
    check(retrocut_output_size(filter, input.width, input.height, &output.width, &output.height) ==
          RETROCUT_OK);
    output.stride = output.width * sizeof(uint32_t);
    output.pixels = malloc(output.stride * output.height);

    int on_gpu = argc > 1 && strcmp(argv[1], "vulkan") == 0;
    if (on_gpu && retrocut_process_vulkan(filter, &input, &output) != RETROCUT_OK) {
        fprintf(stderr, "%s\n", retrocut_last_error());
        on_gpu = 0;
    }
    if (!on_gpu)
        check(retrocut_process(filter, &input, &output) == RETROCUT_OK);

    write_ppm(output.pixels, output.width, output.height);
    free(output.pixels);
    retrocut_destroy(filter);
    return 0;
}
