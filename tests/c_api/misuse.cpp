// Bad arguments, from C++. Each is refused with its cause, and the filter goes on working.

#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <thread>

#include <vulkan/vulkan.h>

#include <retrocut.h>

#define REFUSED(call, cause) refused((call) == RETROCUT_ERROR_ARGUMENT, #call, cause)

static void refused(bool failed, const char *call, const char *cause) {
    if (!failed || !std::strstr(retrocut_last_error(), cause)) {
        std::fprintf(stderr, "%s: expected \"%s\", got \"%s\"\n", call, cause, retrocut_last_error());
        std::exit(1);
    }
}

int main() {
    assert(std::string(retrocut_last_error()).empty());
    refused(!retrocut_create(nullptr), "create", "the chain is null");
    refused(!retrocut_create("cut-2e"), "create", "did you mean cut-2d");
    refused(!retrocut_create("\xFF\xFE"), "create", "filters, profiles");
    refused(!retrocut_create(std::string(100000, 'x').c_str()), "create", "filters, profiles");
    std::thread([] { assert(std::string(retrocut_last_error()).empty()); }).join();
    retrocut_destroy(nullptr);

    retrocut_filter *filter = retrocut_create("cut-2d");
    REFUSED(retrocut_set(nullptr, "scale", "2"), "the filter is null");
    REFUSED(retrocut_set(filter, nullptr, "2"), "the key is null");
    REFUSED(retrocut_set(filter, "scale", nullptr), "the value is null");
    REFUSED(retrocut_set(filter, "sharpness_max", "0.8"), "between 0 and 0.5");
    REFUSED(retrocut_set(filter, "chain", "cut,cut"), "at most one scaler");

    uint32_t width = 0, height = 0;
    REFUSED(retrocut_output_size(filter, 2, 2, nullptr, &height), "is null");
    REFUSED(retrocut_output_size(filter, 0, 2, &width, &height), "at least 1");
    REFUSED(retrocut_output_size(filter, 8192, 8192, &width, &height), "limit");
    assert(retrocut_output_size(filter, 2, 1, &width, &height) == RETROCUT_OK);
    assert(width == 8 && height == 4);

    uint32_t in[4] = {0xAA123456, 0xBB123456, 0x123456, 0x123456}, out[16] = {};
    const retrocut_frame input = {in, 2, 2, 8, RETROCUT_FORMAT_XRGB8888};
    const retrocut_output output = {out, 4, 4, 16, RETROCUT_FORMAT_XRGB8888};
    for (auto process : {retrocut_process, retrocut_process_vulkan}) {
        retrocut_frame i;
        retrocut_output o;
        REFUSED(process(nullptr, &input, &output), "the filter is null");
        REFUSED(process(filter, nullptr, &output), "the input is null");
        REFUSED(process(filter, &input, nullptr), "the output is null");
        REFUSED((i = input, i.pixels = nullptr, process(filter, &i, &output)), "pixels is null");
        REFUSED((i = input, i.stride = 7, process(filter, &i, &output)), "a row needs 8");
        REFUSED((i = input, i.stride = SIZE_MAX, process(filter, &i, &output)), "stride");
        REFUSED((i = input, i.width = 9000, process(filter, &i, &output)), "8192");
        REFUSED((i = input, i.format = 3, process(filter, &i, &output)), "pixel format is 3");
        REFUSED((i = input, i.pixels = out + 15, process(filter, &i, &output)), "input's memory");
        REFUSED((o = output, o.pixels = nullptr, process(filter, &input, &o)), "pixels is null");
        REFUSED((o = output, o.height = 0, process(filter, &input, &o)), "at least 1");
    }
    REFUSED(retrocut_vulkan_attach(filter, nullptr, nullptr, nullptr, nullptr), "proc_addr is null");
    REFUSED(retrocut_vulkan_attach(filter, vkGetInstanceProcAddr, nullptr, nullptr, nullptr), "is null");
    REFUSED(retrocut_vulkan_attach_libretro(filter, nullptr), "the interface is null");
    REFUSED(retrocut_vulkan_record_frame(filter, &input, nullptr), "the target is null");
    REFUSED(retrocut_vulkan_record_image(filter, nullptr, 2, 2, nullptr), "the image is null");

    assert(out[0] == 0);
    assert(retrocut_process(filter, &input, &output) == RETROCUT_OK);
    for (uint32_t pixel : out)
        assert(pixel == 0x123456);
    retrocut_destroy(filter);
}
