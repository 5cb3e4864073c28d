/* Runs a RetroArch softfilter on frames of noise, and writes the last output to stdout. It needs
 * nothing but the C library, so it builds for any processor and runs on the oldest systems.
 *
 *     filter_host LIBRARY WIDTH HEIGHT rgb565|xrgb8888 FRAMES [KEY=VALUE]...
 *
 * The same noise is made for any number of frames, so two runs differ only in the filter's work. */

#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Some stock filters read a few rows past the frame. */
enum { PICTURES = 8, SPARE_ROWS = 4 };

typedef struct {
    void *numeric_getters[5];
    int (*get_string)(void *userdata, const char *key, char **value, const char *fallback);
    void (*free)(void *value);
} Config;

typedef struct {
    void (*work)(void *state, void *thread_data);
    void *thread_data;
} Packet;

typedef struct {
    void *format_queries[2];
    void *(*create)(const Config *config, unsigned in_format, unsigned out_format, unsigned width,
                    unsigned height, unsigned threads, unsigned simd, void *userdata);
    void (*destroy)(void *state);
    unsigned (*threads)(void *state);
    void (*output_size)(void *state, unsigned *out_width, unsigned *out_height, unsigned width,
                        unsigned height);
    void (*packets)(void *state, Packet *packets, void *out, size_t out_stride, const void *in,
                    unsigned width, unsigned height, size_t in_stride);
} Softfilter;

static void *or_exit(void *pointer, const char *problem)
{
    if (!pointer) {
        fprintf(stderr, "filter_host: %s\n", problem);
        exit(1);
    }
    return pointer;
}

static int get_string(void *userdata, const char *key, char **value, const char *fallback)
{
    size_t length = strlen(key);
    char **setting = userdata;
    while (*setting && !(strncmp(*setting, key, length) == 0 && (*setting)[length] == '='))
        setting++;
    *value = strdup(*setting ? *setting + length + 1 : fallback);
    return *setting != NULL;
}

int main(int count, char **arguments)
{
    or_exit(count >= 6 ? arguments : NULL, "too few arguments");
    void *library = dlopen(arguments[1], RTLD_NOW);
    or_exit(library, dlerror());
    const Softfilter *(*get)(unsigned simd) =
        or_exit(dlsym(library, "softfilter_get_implementation"), "the library is no softfilter");
    const Softfilter *filter = get(0);

    unsigned width = atoi(arguments[2]), height = atoi(arguments[3]), out_width, out_height;
    unsigned format = strcmp(arguments[4], "rgb565") == 0 ? 1 : 2;
    Config config = {.get_string = get_string, .free = free};
    void *state = filter->create(&config, format, format, width, height, 1, 0, arguments + 6);
    or_exit(state, "the filter refused its settings");
    filter->output_size(state, &out_width, &out_height, width, height);

    size_t stride = width * 2 * format, out_stride = out_width * 2 * format;
    size_t bytes = stride * (PICTURES * height + 2 * SPARE_ROWS);
    uint8_t *noise = or_exit(malloc(bytes), "no memory");
    uint8_t *out = or_exit(calloc(out_height, out_stride), "no memory");
    for (uint32_t at = 0, seed = 1; at < bytes; at++)
        noise[at] = (seed = seed * 1664525 + 1013904223) >> 24;

    for (int frame = 0; frame < atoi(arguments[5]); frame++) {
        const uint8_t *in = noise + stride * (SPARE_ROWS + frame % PICTURES * height);
        Packet packet;
        filter->packets(state, &packet, out, out_stride, in, width, height, stride);
        packet.work(state, packet.thread_data);
    }
    filter->destroy(state);
    dlclose(library);
    return fwrite(out, out_stride, out_height, stdout) == out_height ? 0 : 1;
}
