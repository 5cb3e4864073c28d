/* A frontend, built on the real libretro.h, that runs its arguments as commands and prints what
 * it gets. By default it acts like LibretroDroid: the same few environment commands, order of
 * calls and quirks. After the command "desktop" it acts like RetroArch. */

#include <assert.h>
#include <dlfcn.h>
#include <libretro.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CORE(name) ((__typeof__(name) *)dlsym(core, #name))

static void *core, *other_core;
static bool is_desktop, is_hidden, refuses_av_info, skips_av_info, is_hardware, options_changed;
/* Whether it says that it runs on OpenGL ES, and whether it grants any context that is asked for. */
static bool names_its_context = true, grants_contexts = true;
static retro_hw_context_reset_t context_reset;
static struct { char key[64], value[64]; } options[256];
static unsigned format = RETRO_PIXEL_FORMAT_RGB565;
static struct retro_game_geometry geometry;
static struct retro_disk_control_callback *disks;
static struct retro_memory_descriptor area;
/* The last frame's pointer and size, and a copy of its pixels. */
static struct { const void *data; unsigned width, height; size_t pitch; } held;
static char seen[2048 * 2048 * 4];
static _Atomic size_t allocations;

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
void *realloc(void *old, size_t size) { return allocations++, __libc_realloc(old, size); }

/* The buffer for an option's value. An unknown key gets an empty one. */
static char *option(const char *key)
{
    int at = 0;
    while (*options[at].key && strcmp(options[at].key, key))
        at++;
    return strcpy(options[at].key, key), options[at].value;
}

static void say(enum retro_log_level level, const char *text, ...)
{
    va_list arguments;
    va_start(arguments, text);
    if (level >= RETRO_LOG_WARN)
        vprintf(text, arguments);
    va_end(arguments);
}

static bool desktop_environment(unsigned command, void *data)
{
    switch (command) {
    case RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE: *(bool *)data = options_changed; return true;
    case RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE: *(int *)data = 2 | !is_hidden; return true;
    case RETRO_ENVIRONMENT_SET_MEMORY_MAPS:
        area = ((struct retro_memory_map *)data)->descriptors[0];
        return true;
    case RETRO_ENVIRONMENT_GET_LIBRETRO_PATH: *(const char **)data = option("path"); return true;
    case RETRO_ENVIRONMENT_GET_CURRENT_SOFTWARE_FRAMEBUFFER: return true;
    case RETRO_ENVIRONMENT_SET_MESSAGE:
        return printf("on screen: %s\n", ((struct retro_message *)data)->msg);
    default: return false;
    }
}

static bool environment(unsigned command, void *data)
{
    struct retro_variable *variable = data;
    struct retro_hw_render_callback *hardware = data;
    if (is_desktop && desktop_environment(command, data))
        return true;
    switch (command) {
    case RETRO_ENVIRONMENT_GET_CAN_DUPE: return *(bool *)data = true;
    case RETRO_ENVIRONMENT_GET_LOG_INTERFACE: return ((struct retro_log_callback *)data)->log = say;
    case RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY:
    case RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY: return *(const char **)data = ".";
    case RETRO_ENVIRONMENT_SET_DISK_CONTROL_INTERFACE: return disks = data;
    case RETRO_ENVIRONMENT_SET_PIXEL_FORMAT:
        format = *(unsigned *)data < 3 ? *(unsigned *)data : format;
        return true;
    case RETRO_ENVIRONMENT_SET_VARIABLES:
        for (; variable->key; variable++)
            if (!*option(variable->key))
                sscanf(strchr(variable->value, ';') + 2, "%63[^|]", option(variable->key));
        return true;
    case RETRO_ENVIRONMENT_GET_VARIABLE:
        options_changed &= !is_desktop;
        return *(variable->value = option(variable->key));
    case RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE:
        *(bool *)data = options_changed;
        options_changed = false;
        return true;
    case RETRO_ENVIRONMENT_GET_PREFERRED_HW_RENDER:
        return names_its_context && (*(unsigned *)data = RETRO_HW_CONTEXT_OPENGLES3);
    case RETRO_ENVIRONMENT_SET_HW_RENDER:
        context_reset = grants_contexts ? hardware->context_reset : NULL;
        is_hardware = grants_contexts && hardware->context_type != RETRO_HW_CONTEXT_VULKAN
            && hardware->context_type != RETRO_HW_CONTEXT_NONE;
        return grants_contexts;
    case RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO:
        if (refuses_av_info)
            return false;
        /* falls through */
    case RETRO_ENVIRONMENT_SET_GEOMETRY: geometry = *(struct retro_game_geometry *)data; return true;
    default: return false;
    }
}

static size_t row_bytes(void) { return held.width * (format == RETRO_PIXEL_FORMAT_XRGB8888 ? 4 : 2); }

static void read_held_frame(void)
{
    for (unsigned y = 0; y < held.height; y++)
        memcpy(seen + y * row_bytes(), (const char *)held.data + y * held.pitch, row_bytes());
}

static void video(const void *data, unsigned width, unsigned height, size_t pitch)
{
    if (is_hidden)
        return;
    assert(width <= geometry.max_width && height <= geometry.max_height);
    assert(!data || is_hardware == (data == RETRO_HW_FRAME_BUFFER_VALID));
    if (!data || is_hardware) {
        printf("%s %ux%u\n", data ? "hardware" : "repeat", width, height);
        return;
    }
    held.data = data, held.width = width, held.height = height, held.pitch = pitch;
    read_held_frame();
    /* LibretroDroid converts this format in place, including the padding. */
    if (!is_desktop && format == RETRO_PIXEL_FORMAT_0RGB1555)
        memset((void *)data, 0xAA, height * pitch);
}

static void sample(int16_t left, int16_t right) { printf("sample %d %d\n", left, right); }
static size_t samples(const int16_t *data, size_t count)
{
    if (count == 2)
        sample(data[2], data[3]);
    return count;
}
static void poll(void) {}
static int16_t input(unsigned port, unsigned kind, unsigned index, unsigned id)
{
    return kind == RETRO_DEVICE_ANALOG ? 100 * port + 10 * index + id : 0;
}

static void open_core(const char *path)
{
    other_core = core;
    core = dlopen(path, RTLD_LOCAL | RTLD_LAZY);
    assert(core);
    if (!is_desktop)
        CORE(retro_set_video_refresh)(video);
    CORE(retro_set_environment)(environment);
    if (is_desktop)
        CORE(retro_set_video_refresh)(video);
    CORE(retro_set_audio_sample)(sample);
    CORE(retro_set_audio_sample_batch)(samples);
    CORE(retro_set_input_poll)(poll);
    CORE(retro_set_input_state)(input);
    CORE(retro_init)();
}

/* A path of "-" is no game, and "special" two games of a subsystem. */
static void load(const char *path)
{
    static char bytes[1 << 20];
    struct retro_system_av_info info;
    FILE *file = fopen(path, "rb");
    struct retro_game_info games[] = {{path, bytes, file ? fread(bytes, 1, sizeof bytes, file) : 0}, {"b"}};
    bool loaded = !strcmp(path, "special") ? CORE(retro_load_game_special)(5, games, 2)
                                           : CORE(retro_load_game)(file ? games : NULL);
    assert(loaded);
    if (!skips_av_info)
        CORE(retro_get_system_av_info)(&info), geometry = info.geometry;
    if (context_reset)
        context_reset();
}

/* RetroArch loads a core, queries it and unloads it, before it loads it to play. */
static void query(const char *path)
{
    struct retro_system_info info;
    core = dlopen(path, RTLD_LOCAL | RTLD_LAZY);
    CORE(retro_get_system_info)(&info);
    CORE(retro_set_environment)(environment);
    printf("%s %s takes %s, %d %d\n", info.library_name, info.library_version,
           info.valid_extensions, info.need_fullpath, info.block_extract);
    dlclose(core);
}

/* Calls the remaining entry points of the core in probe.c, and prints the results. */
static void exercise(void)
{
    unsigned state = 40;
    CORE(retro_cheat_reset)();
    CORE(retro_cheat_set)(2, true, "SXIOPO");
    CORE(retro_set_controller_port_device)(1, RETRO_DEVICE_MOUSE);
    CORE(retro_unserialize)(&state, CORE(retro_serialize_size)());
    CORE(retro_run)();
    CORE(retro_serialize)(&state, sizeof state);
    disks->set_image_index(3);
    printf("state %u, disk %u, region %u\n", state, disks->get_image_index(), CORE(retro_get_region)());
    printf("%s, %zu\n", (char *)CORE(retro_get_memory_data)(2), CORE(retro_get_memory_size)(2));
    printf("%s at %zx\n", (char *)area.ptr, area.start);
    printf("%ux%u at %g\n", geometry.base_width, geometry.base_height, geometry.aspect_ratio);
}

static void save(const char *path)
{
    FILE *file = fopen(path, "wb");
    fwrite(seen, row_bytes(), held.height, file);
    fclose(file);
}

int main(int count, char **word)
{
    size_t counted = 0;
    setvbuf(stdout, NULL, _IONBF, 0);
    for (word++; *word; word++) {
#define ON(name) else if (!strcmp(*word, name))
        if (!strcmp(*word, "desktop")) is_desktop = true;
        ON("refuse-av-info") refuses_av_info = true;
        ON("skip-av-info") skips_av_info = true;
        ON("software") names_its_context = grants_contexts = false;
        ON("grant-any-context") names_its_context = false;
        ON("hide") is_hidden = !is_hidden;
        ON("set") strcpy(option(word[1]), word[2]), options_changed = true, word += 2;
        ON("query") query(*++word);
        ON("open") open_core(*++word);
        ON("load") load(*++word);
        ON("switch") { void *now = core; core = other_core, other_core = now; }
        ON("run") for (int left = atoi(*++word); left > 0; left--) CORE(retro_run)();
        ON("reset") CORE(retro_reset)();
        ON("exercise") exercise();
        ON("reread") read_held_frame();
        ON("size") printf("picture %ux%u\n", held.width, held.height);
        ON("save") save(*++word);
        ON("count") counted = allocations;
        ON("allocations") printf("%zu allocations\n", allocations - counted);
        ON("close") CORE(retro_unload_game)(), CORE(retro_deinit)(), dlclose(core);
        ON("loaded?") printf("loaded %d\n", !!dlopen(*++word, RTLD_NOLOAD | RTLD_LAZY));
        else assert(!"a command");
    }
}
