// The structs of the real libretro_vulkan.h: one filter plays the core, and another reads its image.

#include <assert.h>

#include <libretro_vulkan.h>
#include <retrocut.h>

#include "../../examples/c/picture.h"
#include "../../examples/c/frontend.h"

static retrocut_vulkan_target whole(struct frontend *f, struct screen *s, VkImageLayout layout) {
    return (retrocut_vulkan_target){.command_buffer = f->commands, .slot = 2, .view = s->view,
                                    .format = SCREEN_FORMAT, .width = s->width,
                                    .height = s->height, .final_layout = layout};
}

int main(void) {
    struct frontend f = frontend_open();
    struct retro_hw_render_interface_vulkan offered = {
        .interface_type = RETRO_HW_RENDER_INTERFACE_D3D11,
        .interface_version = 4,
        .instance = f.instance, .gpu = f.gpu, .device = f.device, .queue = f.queue,
        .get_device_proc_addr = vkGetDeviceProcAddr,
        .get_instance_proc_addr = vkGetInstanceProcAddr,
    };
    retrocut_filter *core = retrocut_create("nearest"), *filter = retrocut_create("nearest");
    assert(retrocut_vulkan_attach_libretro(core, &offered) == RETROCUT_ERROR_ARGUMENT);
    assert(strstr(retrocut_last_error(), "interface_type"));
    offered.interface_type = RETRO_HW_RENDER_INTERFACE_VULKAN;
    assert(retrocut_vulkan_attach_libretro(core, &offered) == RETROCUT_ERROR_ARGUMENT);
    assert(strstr(retrocut_last_error(), "interface_version"));
    offered.interface_version = RETRO_HW_RENDER_INTERFACE_VULKAN_VERSION;
    assert(retrocut_vulkan_attach_libretro(core, &offered) == RETROCUT_OK);
    assert(retrocut_vulkan_attach_libretro(filter, &offered) == RETROCUT_OK);
    assert(retrocut_set(filter, "chain", "cut-2d") == RETROCUT_OK);
    assert(retrocut_set(filter, "sharpness_max", "0.25") == RETROCUT_OK);

    retrocut_frame disc = draw_disc();
    struct screen native = screen_create(&f, 32, 24), screen = screen_create(&f, 96, 72);
    struct retro_vulkan_image image = {native.view, VK_IMAGE_LAYOUT_GENERAL, native.view_info};
    frontend_begin(&f);
    retrocut_vulkan_target first = whole(&f, &native, image.image_layout);
    retrocut_vulkan_target second = whole(&f, &screen, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    assert(retrocut_vulkan_record_frame(core, &disc, &first) == RETROCUT_OK);
    assert(retrocut_vulkan_record_image(filter, &image, 32, 24, &second) == RETROCUT_OK);
    write_ppm(frontend_submit_and_fetch(&f, &screen), screen.width, screen.height);

    assert(retrocut_vulkan_detach(filter) == RETROCUT_OK);
    assert(retrocut_vulkan_record_frame(filter, &disc, &second) == RETROCUT_ERROR_ARGUMENT);
    assert(strstr(retrocut_last_error(), "retrocut_vulkan_attach"));
    retrocut_destroy(core);
    screen_destroy(&f, &native);
    screen_destroy(&f, &screen);
    frontend_close(&f);
    // Detached, it outlives the device.
    retrocut_destroy(filter);
    return 0;
}
