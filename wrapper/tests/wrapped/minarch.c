/* A frontend that treats a core as minarch does, and fails where minarch would leave its memory.
 *
 *   minarch.elf CORE GAME COMMAND...
 *
 * It acts as MinUI, or as NextUI if IS_NEXT is set. DEVICE_SPEC has the screen's width and height,
 * the size of the scaling buffer in screens a side (0 if there is none), and whether a frame of the
 * screen's size is drawn straight on it. Settings and the state are in a folder named after CORE. */

#include <assert.h>
#include <dlfcn.h>
#include <libretro.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CORE(name) ((__typeof__(name) *)dlsym(core, #name))

static void *core;
static int screen_width, screen_height, buffer_screens, is_direct, polls;
static bool is_next, options_changed, is_skipping;
static unsigned format = RETRO_PIXEL_FORMAT_RGB565;
static double aspect_ratio;
static char folder[256], settings[4096];
static struct option { char *key, *values[128]; int count, chosen; } options[256];
static int option_count;
/* The last frame that was shown. The menu reads it again through the core's pointer. */
static struct { const char *data; int width, height; size_t pitch; } held;

static struct option *find(const char *key)
{
    for (int at = 0; at < option_count; at++)
        if (!strcmp(options[at].key, key))
            return &options[at];
    return NULL;
}

/* A value that the option does not list selects its first. */
static void choose(struct option *option, const char *value)
{
    option->chosen = 0;
    for (int at = 0; value && at < option->count; at++)
        if (!strcmp(option->values[at], value))
            option->chosen = at;
}

static void read_settings(void)
{
    for (int at = 0; at < option_count; at++) {
        char start[128], value[128], *line;
        int length = sprintf(start, "%s = ", options[at].key);
        if ((line = strstr(settings, start)) && sscanf(line + length, "%127[^\n]", value))
            choose(&options[at], value), options_changed = true;
    }
}

static void declare(const char *key, const char *help, const struct retro_core_option_value *values,
                    const char *initial)
{
    struct option *option = &options[option_count++];
    assert(!help || strlen(help) < 512);
    for (*option = (struct option){strdup(key)}; values->value; values++)
        option->values[option->count++] = strdup(values->value);
    choose(option, initial);
}

static void declare_version_0(const struct retro_variable *variable)
{
    struct retro_core_option_value values[128] = {0}, *next = values;
    char *list = strdup(strstr(variable->value, "; ") + 2);
    while ((next->value = strsep(&list, "|")))
        next++;
    declare(variable->key, NULL, values, NULL);
}

static void set_aspect_ratio(const struct retro_game_geometry *geometry)
{
    aspect_ratio = geometry->aspect_ratio > 0 ? geometry->aspect_ratio
                                              : (double)geometry->base_width / geometry->base_height;
}

static void say(enum retro_log_level level, const char *text, ...)
{
    va_list arguments;
    va_start(arguments, text);
    if (level >= RETRO_LOG_WARN)
        vprintf(text, arguments);
    va_end(arguments);
}

static bool environment(unsigned command, void *data)
{
    struct retro_variable *variable = data;
    struct option *option;
    switch (command) {
    case RETRO_ENVIRONMENT_GET_CAN_DUPE: return *(bool *)data = true;
    case RETRO_ENVIRONMENT_GET_LOG_INTERFACE: return ((struct retro_log_callback *)data)->log = say;
    case RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY:
    case RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY: return *(const char **)data = ".";
    case RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE: return *(int *)data = 3;
    /* These are granted and then ignored. */
    case RETRO_ENVIRONMENT_SET_MESSAGE:
    case RETRO_ENVIRONMENT_GET_CURRENT_SOFTWARE_FRAMEBUFFER: return true;
    case RETRO_ENVIRONMENT_SET_HW_RENDER: return is_next;
    case RETRO_ENVIRONMENT_SET_PIXEL_FORMAT:
        format = is_next && *(unsigned *)data == RETRO_PIXEL_FORMAT_XRGB8888 ? RETRO_PIXEL_FORMAT_XRGB8888
                                                                             : RETRO_PIXEL_FORMAT_RGB565;
        return format == *(unsigned *)data;
    case RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO:
    case RETRO_ENVIRONMENT_SET_GEOMETRY:
        if (is_next)
            set_aspect_ratio(data);
        return is_next;
    case RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION: return *(unsigned *)data = 1 + is_next;
    case RETRO_ENVIRONMENT_SET_VARIABLES:
        for (option_count = 0; variable->key; variable++)
            declare_version_0(variable);
        return true;
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_INTL: data = *(void **)data; /* falls through */
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS:
        option_count = 0;
        for (struct retro_core_option_definition *it = data; it->key; it++)
            declare(it->key, it->info, it->values, it->default_value);
        return true;
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2_INTL: data = *(void **)data; /* falls through */
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2:
        if (!is_next)
            return false;
        option_count = 0;
        assert(((struct retro_core_options_v2 *)data)->categories);
        for (__auto_type it = ((struct retro_core_options_v2 *)data)->definitions; it->key; it++)
            declare(it->key, it->info, it->values, it->default_value);
        return true;
    case RETRO_ENVIRONMENT_GET_VARIABLE:
        option = find(variable->key);
        variable->value = option ? option->values[option->chosen] : NULL;
        return true;
    case RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE:
        *(bool *)data = options_changed;
        options_changed = false;
        return true;
    default: return false;
    }
}

/* Checks that a frame placed `top` rows down in `rows` leaves room for the Line effect, which at a
 * factor of 1 works in pairs of rows and writes the row after the last pair. */
static void check_line_effect(int top, int height, int rows)
{
    assert(!is_direct || top + (height + 1) / 2 * 2 < rows);
}

/* The Native mode centres a frame on the screen, and cannot shrink it. */
static void check_native(int width, int height)
{
    assert(width <= screen_width && height <= screen_height);
    if (2 * width > screen_width || 2 * height > screen_height)
        check_line_effect((screen_height - height) / 2, height, screen_height);
}

/* The other modes enlarge it into the buffer, with bars up to the screen's shape if `has_bars`. */
static void check_enlarged(int width, int height, bool has_bars)
{
    int across = 1, down = 1;
    while (across * width < screen_width)
        across++;
    while (down * height < screen_height)
        down++;
    down -= (screen_height - height) % 8 > 0;
    int factor = across > down ? across : down, columns = width * factor, rows = height * factor;
    int shape = (int)(aspect_ratio * 1000) - (int)(1000.0 * screen_width / screen_height);
    if (has_bars && shape > 0)
        rows /= (int)(screen_width / aspect_ratio) / (double)screen_height;
    if (has_bars && shape < 0)
        columns = (int)(columns / ((int)(screen_height * aspect_ratio) / (double)screen_width)) & ~7;
    assert(factor <= 6 && columns >= width * factor);
    assert(columns * rows <= screen_width * screen_height * buffer_screens * buffer_screens);
    if (factor == 1 && columns == screen_width && rows == screen_height)
        check_line_effect((rows - height) / 2, height, rows);
}

static void video(const void *data, unsigned width, unsigned height, size_t pitch)
{
    if (!data || is_skipping)
        return;
    held.data = data, held.width = width, held.height = height, held.pitch = pitch;
    assert(pitch >= width * (format == RETRO_PIXEL_FORMAT_XRGB8888 ? 4 : 2));
}

static void check(void)
{
    check_native(held.width, held.height);
    for (int has_bars = 0; buffer_screens && has_bars < 2; has_bars++)
        check_enlarged(held.width, held.height, has_bars);
}

static void sample(int16_t left, int16_t right) {}
static size_t samples(const int16_t *data, size_t count) { return count; }
static void poll(void) { polls++, pthread_testcancel(); }
static int16_t input(unsigned port, unsigned kind, unsigned index, unsigned id) { return 0; }

static FILE *open_in_folder(const char *name, const char *mode)
{
    char path[512];
    sprintf(path, "%s/%s", folder, name);
    return fopen(path, mode);
}

/* Settings are read before the core starts and again after it has loaded. A failure to load is not
 * noticed. */
static void start(const char *path, const char *game_path)
{
    static char bytes[1 << 20];
    struct retro_system_info about = {0};
    struct retro_system_av_info info = {0};
    assert((core = dlopen(path, RTLD_LAZY)));
    CORE(retro_get_system_info)(&about);
    sprintf(folder, "TAG-%s", strrchr(path, '/') + 1);
    *strrchr(folder, '_') = 0;
    CORE(retro_set_environment)(environment);
    CORE(retro_set_video_refresh)(video);
    CORE(retro_set_audio_sample)(sample);
    CORE(retro_set_audio_sample_batch)(samples);
    CORE(retro_set_input_poll)(poll);
    CORE(retro_set_input_state)(input);
    FILE *saved = open_in_folder("minarch.cfg", "rb"), *game = fopen(game_path, "rb");
    if (saved)
        fread(settings, 1, sizeof settings - 1, saved);
    read_settings();
    CORE(retro_init)();
    size_t size = game ? fread(bytes, 1, sizeof bytes, game) : 0;
    CORE(retro_load_game)(game ? &(struct retro_game_info){game_path, bytes, size} : NULL);
    CORE(retro_get_system_av_info)(&info);
    assert(info.timing.fps > 0 && info.timing.sample_rate > 0);
    set_aspect_ratio(&info.geometry);
    read_settings();
}

static void state(bool is_saving)
{
    size_t size = CORE(retro_serialize_size)();
    char *bytes = malloc(size);
    FILE *file = open_in_folder("game.st0", is_saving ? "wb" : "rb");
    assert(file);
    assert(is_saving ? CORE(retro_serialize)(bytes, size) && fwrite(bytes, size, 1, file)
                     : fread(bytes, size, 1, file) && CORE(retro_unserialize)(bytes, size));
    fclose(file);
}

/* Writes the width, the height and the format as a line, and then the pixels. */
static void shot(const char *path)
{
    FILE *file = fopen(path, "wb");
    fprintf(file, "%d %d %u\n", held.width, held.height, format);
    for (int y = 0; y < held.height; y++)
        fwrite(held.data + y * held.pitch, format == RETRO_PIXEL_FORMAT_XRGB8888 ? 4 : 2, held.width, file);
    fclose(file);
}

/* Runs and checks a frame with each value of an option. */
static void sweep(struct option *option)
{
    int before = option->chosen;
    for (option->chosen = 0; option->chosen < option->count; option->chosen++)
        options_changed = true, CORE(retro_run)(), check();
    option->chosen = before, options_changed = true;
}

static void *run_until_cancelled(void *unused)
{
    for (;; pthread_testcancel())
        CORE(retro_run)();
}

/* MinUI does this to its core's thread when fast-forward starts. */
static void cancel_a_thread(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, run_until_cancelled, NULL);
    pthread_cancel(thread);
    pthread_join(thread, NULL);
}

int main(int count, char **word)
{
    setvbuf(stdout, NULL, _IONBF, 0);
    sscanf(getenv("DEVICE_SPEC"), "%d %d %d %d", &screen_width, &screen_height, &buffer_screens, &is_direct);
    if ((is_next = getenv("IS_NEXT")))
        format = RETRO_PIXEL_FORMAT_XRGB8888;
    start(word[1], word[2]);
    for (word += 3; *word; word++) {
#define ON(name) else if (!strcmp(*word, name))
        if (!strcmp(*word, "check")) check();
        ON("run") for (int left = atoi(*++word); left > 0; left--) CORE(retro_run)();
        ON("set") choose(find(word[1]), word[2]), options_changed = true, word += 2;
        ON("sweep") sweep(find(*++word));
        ON("skip") is_skipping = !is_skipping;
        ON("size") printf("picture %dx%d\n", held.width, held.height);
        ON("polls") printf("%d polls\n", polls);
        ON("shot") shot(*++word);
        ON("save") state(true);
        ON("load") state(false);
        ON("cancel") cancel_a_thread();
        else assert(!"a command");
    }
    CORE(retro_unload_game)(), CORE(retro_deinit)(), dlclose(core);
}
