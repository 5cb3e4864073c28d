// Records a filter into a frontend's own command buffer, and writes the result to standard output
// as a PPM image. frontend.h stands for the Vulkan code that a frontend already has.
//
//     cc examples/c/vulkan.c -Iinclude -Ltarget/release -lretrocut -lvulkan -o vulkan
//     LD_LIBRARY_PATH=target/release ./vulkan > disc.ppm

#include <vulkan/vulkan.h>

#include <retrocut.h>

#include "picture.h"
#include "frontend.h"

static void check(int ok) {
    if (!ok) {
        fprintf(stderr, "%s\n", retrocut_last_error());
        exit(1);
    }
}

int main(void) {
    struct frontend f = frontend_open();
    struct screen screen = screen_create(&f, 96, 72);

    retrocut_filter *filter = retrocut_create("cut-2d");
    check(filter != NULL);
    check(retrocut_vulkan_attach(filter, vkGetInstanceProcAddr, f.instance, f.gpu, f.device) ==
          RETROCUT_OK);
    check(retrocut_set(filter, "sharpness_max", "0.25") == RETROCUT_OK);

    // Once a frame. With no viewport, the picture fills the image.
    retrocut_frame input = draw_disc();
    retrocut_vulkan_target target = {
        .command_buffer = frontend_begin(&f),
        .slot = 0,
        .view = screen.view,
        .format = SCREEN_FORMAT,
        .width = screen.width,
        .height = screen.height,
        .initial_layout = VK_IMAGE_LAYOUT_UNDEFINED,
        .final_layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
    };
    check(retrocut_vulkan_record_frame(filter, &input, &target) == RETROCUT_OK);
    write_ppm(frontend_submit_and_fetch(&f, &screen), screen.width, screen.height);

    // The GPU has finished, so the filter can go.
    retrocut_destroy(filter);
    screen_destroy(&f, &screen);
    frontend_close(&f);
    return 0;
}
