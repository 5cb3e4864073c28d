// The least of a Vulkan frontend: a device, one command buffer, and an image in place of a window.

#define SCREEN_FORMAT VK_FORMAT_B8G8R8A8_UNORM
#define TYPE(name) .sType = VK_STRUCTURE_TYPE_##name
#define VK(call) \
    ((call) >= VK_SUCCESS ? (void)0 : (fprintf(stderr, "%s failed\n", #call), exit(1)))

struct frontend {
    VkInstance instance;
    VkPhysicalDevice gpu;
    VkDevice device;
    VkQueue queue;
    VkCommandPool pool;
    VkCommandBuffer commands;
};

struct screen {
    uint32_t width, height;
    VkImage image;
    VkImageView view;
    VkImageViewCreateInfo view_info;
    VkBuffer buffer;
    VkDeviceMemory image_memory, buffer_memory;
};

static struct frontend frontend_open(void) {
    struct frontend f = {0};
    VK(vkCreateInstance(&(VkInstanceCreateInfo){TYPE(INSTANCE_CREATE_INFO)}, NULL, &f.instance));
    VK(vkEnumeratePhysicalDevices(f.instance, &(uint32_t){1}, &f.gpu));

    VkQueueFamilyProperties families[16];
    uint32_t count = 16, family = 0;
    vkGetPhysicalDeviceQueueFamilyProperties(f.gpu, &count, families);
    while (family + 1 < count && !(families[family].queueFlags & VK_QUEUE_GRAPHICS_BIT))
        family++;
    VkDeviceQueueCreateInfo queue = {TYPE(DEVICE_QUEUE_CREATE_INFO), .queueFamilyIndex = family,
                                     .queueCount = 1, .pQueuePriorities = &(float){1}};
    VkDeviceCreateInfo device = {TYPE(DEVICE_CREATE_INFO), .queueCreateInfoCount = 1,
                                 .pQueueCreateInfos = &queue};
    VK(vkCreateDevice(f.gpu, &device, NULL, &f.device));
    vkGetDeviceQueue(f.device, family, 0, &f.queue);

    VkCommandPoolCreateInfo pool = {TYPE(COMMAND_POOL_CREATE_INFO), .queueFamilyIndex = family};
    VK(vkCreateCommandPool(f.device, &pool, NULL, &f.pool));
    VkCommandBufferAllocateInfo commands = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO),
                                            .commandPool = f.pool, .commandBufferCount = 1};
    VK(vkAllocateCommandBuffers(f.device, &commands, &f.commands));
    return f;
}

static VkDeviceMemory allocate(struct frontend *f, VkMemoryRequirements needs, VkFlags flags) {
    VkPhysicalDeviceMemoryProperties all;
    vkGetPhysicalDeviceMemoryProperties(f->gpu, &all);
    uint32_t type = 0;
    while (!(needs.memoryTypeBits >> type & 1) || (~all.memoryTypes[type].propertyFlags & flags))
        type++;
    VkMemoryAllocateInfo info = {TYPE(MEMORY_ALLOCATE_INFO), .allocationSize = needs.size,
                                 .memoryTypeIndex = type};
    VkDeviceMemory memory;
    VK(vkAllocateMemory(f->device, &info, NULL, &memory));
    return memory;
}

static struct screen screen_create(struct frontend *f, uint32_t width, uint32_t height) {
    struct screen s = {.width = width, .height = height};
    VkMemoryRequirements needs;
    VkImageCreateInfo image = {
        TYPE(IMAGE_CREATE_INFO), .imageType = VK_IMAGE_TYPE_2D, .format = SCREEN_FORMAT,
        .extent = {width, height, 1}, .mipLevels = 1, .arrayLayers = 1, .samples = 1,
        .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT |
                 VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    VK(vkCreateImage(f->device, &image, NULL, &s.image));
    vkGetImageMemoryRequirements(f->device, s.image, &needs);
    s.image_memory = allocate(f, needs, 0);
    VK(vkBindImageMemory(f->device, s.image, s.image_memory, 0));
    s.view_info = (VkImageViewCreateInfo){
        TYPE(IMAGE_VIEW_CREATE_INFO), .image = s.image, .viewType = VK_IMAGE_VIEW_TYPE_2D,
        .format = SCREEN_FORMAT, .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    VK(vkCreateImageView(f->device, &s.view_info, NULL, &s.view));

    VkBufferCreateInfo buffer = {TYPE(BUFFER_CREATE_INFO), .size = 4 * width * height,
                                 .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    VK(vkCreateBuffer(f->device, &buffer, NULL, &s.buffer));
    vkGetBufferMemoryRequirements(f->device, s.buffer, &needs);
    s.buffer_memory = allocate(
        f, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    VK(vkBindBufferMemory(f->device, s.buffer, s.buffer_memory, 0));
    return s;
}

static VkCommandBuffer frontend_begin(struct frontend *f) {
    VK(vkBeginCommandBuffer(f->commands, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    return f->commands;
}

// A real frontend would present the image, and not wait.
static const uint32_t *frontend_submit_and_fetch(struct frontend *f, struct screen *s) {
    VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                .imageExtent = {s->width, s->height, 1}};
    vkCmdCopyImageToBuffer(f->commands, s->image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, s->buffer,
                           1, &region);
    VkMemoryBarrier barrier = {TYPE(MEMORY_BARRIER), .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                               .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(f->commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0,
                         1, &barrier, 0, NULL, 0, NULL);
    VK(vkEndCommandBuffer(f->commands));
    VkSubmitInfo submit = {TYPE(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &f->commands};
    VK(vkQueueSubmit(f->queue, 1, &submit, VK_NULL_HANDLE));
    VK(vkQueueWaitIdle(f->queue));
    void *pixels;
    VK(vkMapMemory(f->device, s->buffer_memory, 0, VK_WHOLE_SIZE, 0, &pixels));
    return pixels;
}

static void screen_destroy(struct frontend *f, struct screen *s) {
    vkDestroyImageView(f->device, s->view, NULL);
    vkDestroyImage(f->device, s->image, NULL);
    vkDestroyBuffer(f->device, s->buffer, NULL);
    vkFreeMemory(f->device, s->image_memory, NULL);
    vkFreeMemory(f->device, s->buffer_memory, NULL);
}

static void frontend_close(struct frontend *f) {
    vkDestroyCommandPool(f->device, f->pool, NULL);
    vkDestroyDevice(f->device, NULL);
    vkDestroyInstance(f->instance, NULL);
}
