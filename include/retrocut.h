// retrocut: video filters for emulator frames. MIT OR Apache-2.0.
// Written by `cargo xtask header` from src/ffi/api/. Do not edit.
//
// A null pointer is reported as an error. To record on your own Vulkan device, include
// <vulkan/vulkan.h> or <libretro_vulkan.h> before this file.

#ifndef RETROCUT_H
#define RETROCUT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// 16 bits a pixel, with the top one ignored. The formats have libretro's numbers.
#define RETROCUT_FORMAT_0RGB1555 0

// 32 bits a pixel, with the top byte ignored.
#define RETROCUT_FORMAT_XRGB8888 1

// 16 bits a pixel.
#define RETROCUT_FORMAT_RGB565 2

// Changes only when a program built with an older header would break.
#define RETROCUT_ABI_VERSION 1

// The outcome of a call. After any but `RETROCUT_OK`, `retrocut_last_error` says what was wrong.
typedef enum retrocut_status {
  // It worked.
  RETROCUT_OK = 0,
  // An argument, a name or a value cannot be used. Nothing was changed.
  RETROCUT_ERROR_ARGUMENT = 1,
  // There is no Vulkan loader, driver or device. `retrocut_process` still works.
  RETROCUT_ERROR_NO_VULKAN = 2,
  // The Vulkan device was lost. `retrocut_process` still works.
  RETROCUT_ERROR_DEVICE_LOST = 3,
  // Another Vulkan call failed, or a size is past the device's limit.
  RETROCUT_ERROR_VULKAN = 4,
  // A bug in retrocut. Destroy the filter.
  RETROCUT_ERROR_INTERNAL = 5,
} retrocut_status;

// A chain with its settings. Only one thread at a time may use it.
typedef struct retrocut_filter retrocut_filter;

// Pixels to read. They need no alignment.
typedef struct retrocut_frame {
  // The top left pixel.
  const void *pixels;
  // From 1 to 8192.
  uint32_t width;
  // From 1 to 8192.
  uint32_t height;
  // The bytes from the start of one row to the start of the next.
  size_t stride;
  // One of `RETROCUT_FORMAT_*`.
  uint32_t format;
} retrocut_frame;

// Pixels to write. They need no alignment, and the padding between rows is left alone.
typedef struct retrocut_output {
  // The top left pixel.
  void *pixels;
  // From 1 to 16384.
  uint32_t width;
  // From 1 to 16384, for at most 2^27 pixels.
  uint32_t height;
  // The bytes from the start of one row to the start of the next.
  size_t stride;
  // One of `RETROCUT_FORMAT_*`.
  uint32_t format;
} retrocut_output;

// The message of this thread's latest failure, as one line of UTF-8, or "" before any.
// It is never null, and lasts until the thread's next failure.
const char *retrocut_last_error(void);

// The `RETROCUT_ABI_VERSION` of the library that was loaded.
uint32_t retrocut_abi_version(void);

// Makes a filter from names joined by commas, such as "cut-2d", "psx" or "undouble,cut-3d".
// Returns null on failure.
struct retrocut_filter *retrocut_create(const char *chain);

// Frees a filter, and detaches it from any Vulkan device. Null is allowed.
void retrocut_destroy(struct retrocut_filter *filter);

// Sets "scale", "size" or a parameter, such as "sharpness_max" to "0.25", from the next frame on.
// The key "chain" starts afresh with another chain, on the same Vulkan device.
enum retrocut_status retrocut_set(struct retrocut_filter *filter,
                                  const char *key,
                                  const char *value);

// Forgets the earlier frames, on the CPU and on Vulkan, so that the next is filtered as the first
// was. Call it when the next frame does not follow from the last, as when another game starts.
// A change of the frame's size needs no call. Frames may be in flight.
enum retrocut_status retrocut_reset(struct retrocut_filter *filter);

// The size that "scale" or "size" gives an input: by default, 4 times its own.
enum retrocut_status retrocut_output_size(const struct retrocut_filter *filter,
                                          uint32_t width,
                                          uint32_t height,
                                          uint32_t *output_width,
                                          uint32_t *output_height);

// Filters a frame on the calling thread. The output can have any size and format.
enum retrocut_status retrocut_process(struct retrocut_filter *filter,
                                      const struct retrocut_frame *input,
                                      const struct retrocut_output *output);

// As `retrocut_process`, on a headless Vulkan device. The first call opens the device, and so
// does the first after it was lost.
enum retrocut_status retrocut_process_vulkan(struct retrocut_filter *filter,
                                             const struct retrocut_frame *input,
                                             const struct retrocut_output *output);

#ifdef __cplusplus
}
#endif

#endif

#if defined(VK_VERSION_1_0) && !defined(RETROCUT_VULKAN_H)
#define RETROCUT_VULKAN_H

#ifdef __cplusplus
extern "C" {
#endif

struct retro_hw_render_interface_vulkan;
struct retro_vulkan_image;

// Where one frame is recorded and drawn. The drawing is ordered after earlier drawing, transfers
// and fragment-shader reads on the queue, and before later ones, so it needs no barrier.
typedef struct retrocut_vulkan_target {
  // A primary command buffer of a graphics queue, recording and outside a render pass.
  // Its graphics pipeline, descriptor set, push constants, viewport and scissor are changed.
  VkCommandBuffer command_buffer;
  // From 0 to 31, such as libretro's sync index. The GPU must have finished what was last
  // recorded with this slot.
  uint32_t slot;
  // A view of one level and layer of a colour attachment with one sample.
  VkImageView view;
  // The view's format. It must not be an sRGB one.
  VkFormat format;
  // The width of the image.
  uint32_t width;
  // The height of the image.
  uint32_t height;
  // The layout that the image is in. If it is undefined, what the picture does not cover
  // becomes black; otherwise that is kept.
  VkImageLayout initial_layout;
  // The layout to leave the image in.
  VkImageLayout final_layout;
  // Where the picture goes; it can overhang the image. All zero means the whole image.
  VkRect2D viewport;
  // Nothing outside this is drawn. All zero means the whole image.
  VkRect2D scissor;
} retrocut_vulkan_target;

// Lets the filter record on a device with Vulkan 1.0 or later. It needs no feature or extension,
// and never submits or waits. Any earlier device is detached first.
retrocut_status retrocut_vulkan_attach(retrocut_filter *filter,
                                       PFN_vkGetInstanceProcAddr get_instance_proc_addr,
                                       VkInstance instance,
                                       VkPhysicalDevice physical_device,
                                       VkDevice device);

// As `retrocut_vulkan_attach`, for the device of a libretro frontend. Call it in context_reset.
retrocut_status retrocut_vulkan_attach_libretro(retrocut_filter *filter,
                                                const struct retro_hw_render_interface_vulkan *frontend);

// Frees all that the filter made on the device. The GPU must have finished what was recorded.
// Call it, or `retrocut_destroy`, before the device is destroyed, and after it was lost.
retrocut_status retrocut_vulkan_detach(retrocut_filter *filter);

// Records the filtering of pixels in memory, which are copied before it returns.
// After a failure nothing was recorded.
retrocut_status retrocut_vulkan_record_frame(retrocut_filter *filter,
                                             const retrocut_frame *input,
                                             const struct retrocut_vulkan_target *target);

// Records the filtering of a core's image, whose frame is `width` by `height` at the top left.
// Its writes must be visible to fragment shaders. After a failure nothing was recorded.
retrocut_status retrocut_vulkan_record_image(retrocut_filter *filter,
                                             const struct retro_vulkan_image *image,
                                             uint32_t width,
                                             uint32_t height,
                                             const struct retrocut_vulkan_target *target);

#ifdef __cplusplus
}
#endif

#endif
