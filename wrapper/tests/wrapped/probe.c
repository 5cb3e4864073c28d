/* A core, built on the real libretro.h, that prints each call that must reach it unchanged.
 * Its frames are small and differ from each other, so it can run 100,000 of them in seconds. */

#include <libretro.h>
#include <stdio.h>
#include <string.h>

enum { WIDTH = 48, HEIGHT = 32 };

static retro_environment_t env;
static retro_video_refresh_t video;
static retro_audio_sample_t sample;
static retro_audio_sample_batch_t samples;
static retro_input_poll_t poll;
static retro_input_state_t input;
static uint16_t pixels[WIDTH * HEIGHT];
static char memory[] = "probe's memory";
static unsigned frames, disk, loads;
/* The first letter of the option probe_mode:
 *   steady   frames of one size
 *   varying  a new size on every frame, and some repeated frames
 *   talks    prints what the frontend's callbacks return
 *   gl       renders with OpenGL ES
 *   deep     switches to XRGB8888 during the game
 *   narrow   gives a pitch that is too small for its width
 *   plain    asks for RETRO_HW_CONTEXT_NONE */
static char mode;

static void read_mode(void)
{
    struct retro_variable option = {"probe_mode"};
    mode = env(RETRO_ENVIRONMENT_GET_VARIABLE, &option) ? option.value[0] : 's';
}

void retro_get_system_info(struct retro_system_info *info)
{
    *info = (struct retro_system_info){"Probe", "7", "bin", false, true};
}

void retro_set_environment(retro_environment_t callback)
{
    env = callback;
    env(RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, &(bool){true});
#ifndef NO_OPTIONS
    struct retro_variable options[] = {{"probe_mode", "Mode; steady|varying|talks|gl|deep|narrow|plain"}, {0}};
    env(RETRO_ENVIRONMENT_SET_VARIABLES, options);
#endif
}

static unsigned get_disk(void) { return disk; }
static bool set_disk(unsigned index) { return disk = index, true; }

bool retro_load_game(const struct retro_game_info *game)
{
    static struct retro_disk_control_callback disks = {0, 0, get_disk, set_disk};
    static struct retro_memory_descriptor area = {.ptr = memory, .start = 0x6000, .len = 8};
    struct retro_hw_render_callback hardware = {RETRO_HW_CONTEXT_OPENGLES3};
    read_mode();
    loads++;
#ifdef ROTATION
    env(RETRO_ENVIRONMENT_SET_ROTATION, &(unsigned){ROTATION});
#endif
    env(RETRO_ENVIRONMENT_SET_DISK_CONTROL_INTERFACE, &disks);
    env(RETRO_ENVIRONMENT_SET_MEMORY_MAPS, &(struct retro_memory_map){&area, 1});
    env(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &(int){RETRO_PIXEL_FORMAT_0RGB1555});
    /* As melonDS DS and DOSBox Pure do when they draw in software. */
    if (mode == 'p')
        hardware.context_type = RETRO_HW_CONTEXT_NONE;
    return (mode != 'g' && mode != 'p') || env(RETRO_ENVIRONMENT_SET_HW_RENDER, &hardware);
}

static void talk(void)
{
    struct retro_framebuffer buffer = {.width = WIDTH, .height = HEIGHT};
    const char *path = "none";
    env(RETRO_ENVIRONMENT_GET_LIBRETRO_PATH, &path);
    printf("frame %u of load %u, from %s\n", frames, loads, path);
    printf("differs: buffer %d\n", env(RETRO_ENVIRONMENT_GET_CURRENT_SOFTWARE_FRAMEBUFFER, &buffer));
    printf("differs: format %d\n", env(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &(int){9}));
    poll();
    printf("input %d\n", input(1, RETRO_DEVICE_ANALOG, 1, 1));
    sample(3, -4);
    printf("took %zu\n", samples((int16_t[]){5, 6, 7, 8}, 2));
}

void retro_run(void)
{
    unsigned width = WIDTH, height = HEIGHT;
    bool changed = false;
    if (env(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &changed) && changed) {
        read_mode();
        if (mode == 'p')
            env(RETRO_ENVIRONMENT_SET_HW_RENDER, &(struct retro_hw_render_callback){0});
    }
    if (mode == 't')
        talk();
    if (mode == 'd') {
        env(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &(int){RETRO_PIXEL_FORMAT_XRGB8888});
        width /= 2;
    }
    frames++;
    if (mode == 'v') {
        struct retro_system_av_info info;
        retro_get_system_av_info(&info);
        width = info.geometry.base_width = 1 + frames * 7 % WIDTH;
        height = info.geometry.base_height = 1 + frames * 5 % HEIGHT;
        if (frames % 3 == 0)
            env(frames % 2 ? RETRO_ENVIRONMENT_SET_GEOMETRY : RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO,
                &info);
    }
    for (unsigned at = 0; at < WIDTH * HEIGHT; at++)
        pixels[at] = (at / 3 + at / WIDTH / 2 + frames) * 2749 & 0x7FFF;
    const void *data = mode == 'g' ? RETRO_HW_FRAME_BUFFER_VALID : pixels;
    video(mode == 'v' && frames % 4 == 0 ? NULL : data, width, height, mode == 'n' ? WIDTH : 2 * WIDTH);
}

void retro_get_system_av_info(struct retro_system_av_info *info)
{
    *info = (struct retro_system_av_info){{WIDTH, HEIGHT, WIDTH, HEIGHT, 1.25}, {50, 44100}};
}

bool retro_load_game_special(unsigned kind, const struct retro_game_info *games, size_t count)
{
    printf("special %u with %zu, the last %s\n", kind, count, games[count - 1].path);
    return retro_load_game(games);
}

/* Reading an option outside retro_run clears RetroArch's flag that one has changed. */
void retro_reset(void) { read_mode(), puts("reset"); }
void retro_cheat_reset(void) { puts("no cheats"); }
void retro_cheat_set(unsigned at, bool on, const char *code) { printf("cheat %u %d %s\n", at, on, code); }
void retro_set_controller_port_device(unsigned port, unsigned kind) { printf("port %u %u\n", port, kind); }
void *retro_get_memory_data(unsigned id) { return memory + id; }
size_t retro_get_memory_size(unsigned id) { return sizeof memory - id; }
size_t retro_serialize_size(void) { return sizeof frames; }
bool retro_serialize(void *data, size_t size) { return memcpy(data, &frames, size); }
bool retro_unserialize(const void *data, size_t size) { return memcpy(&frames, data, size); }
unsigned retro_get_region(void) { return RETRO_REGION_PAL; }
unsigned retro_api_version(void) { return RETRO_API_VERSION; }
void retro_set_video_refresh(retro_video_refresh_t callback) { video = callback; }
void retro_set_audio_sample(retro_audio_sample_t callback) { sample = callback; }
void retro_set_audio_sample_batch(retro_audio_sample_batch_t callback) { samples = callback; }
void retro_set_input_poll(retro_input_poll_t callback) { poll = callback; }
void retro_set_input_state(retro_input_state_t callback) { input = callback; }
void retro_init(void) {}
void retro_deinit(void) {}
void retro_unload_game(void) {}
