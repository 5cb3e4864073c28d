/* A core whose frames have the shape that its game file gives, as text: the width, the height, the
 * aspect ratio, and the pixel format to ask for, or -1 for none. If that is refused, it draws in
 * 16 bits. Its only state is the number of its frame, and its option is declared as late as can be. */

#include <libretro.h>
#include <stdio.h>
#include <string.h>

static retro_environment_t env;
static retro_video_refresh_t video;
static retro_input_poll_t poll;
static struct retro_game_geometry geometry;
static unsigned frames, bytes;
static uint16_t pixels[2 * 1024 * 1024];

bool retro_load_game(const struct retro_game_info *game)
{
    int format;
    sscanf(game->data, "%u %u %f %d", &geometry.base_width, &geometry.base_height, &geometry.aspect_ratio, &format);
    geometry.max_width = geometry.base_width, geometry.max_height = geometry.base_height;
    bool is_accepted = format >= 0 && env(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &format);
    bytes = is_accepted && format == RETRO_PIXEL_FORMAT_XRGB8888 ? 4 : 2;
    env(RETRO_ENVIRONMENT_SET_CORE_OPTIONS,
        (struct retro_core_option_definition[]){{"shapes_look", "Look", NULL, {{"plain"}, {"inverse"}, {"wide"}}}, {0}});
    return true;
}

void retro_run(void)
{
    struct retro_variable look = {"shapes_look"};
    unsigned pitch = geometry.base_width * bytes;
    env(RETRO_ENVIRONMENT_GET_VARIABLE, &look);
    poll();
    if (*look.value == 'w')
        geometry.aspect_ratio = 2, env(RETRO_ENVIRONMENT_SET_GEOMETRY, &geometry);
    frames++;
    for (unsigned at = 0; at < pitch / 2 * geometry.base_height; at++)
        pixels[at] = (at / 3 + at / pitch + frames) * 2749 ^ (*look.value == 'i' ? 0xFFFF : 0);
    video(pixels, geometry.base_width, geometry.base_height, pitch);
}

void retro_get_system_info(struct retro_system_info *info) { *info = (struct retro_system_info){"Shapes", "1", "txt"}; }
void retro_get_system_av_info(struct retro_system_av_info *info) { *info = (struct retro_system_av_info){geometry, {60, 44100}}; }
size_t retro_serialize_size(void) { return sizeof frames; }
bool retro_serialize(void *data, size_t size) { return memcpy(data, &frames, size); }
bool retro_unserialize(const void *data, size_t size) { return memcpy(&frames, data, size); }
void retro_set_environment(retro_environment_t callback) { env = callback; }
void retro_set_video_refresh(retro_video_refresh_t callback) { video = callback; }
void retro_set_input_poll(retro_input_poll_t callback) { poll = callback; }
unsigned retro_api_version(void) { return RETRO_API_VERSION; }
unsigned retro_get_region(void) { return RETRO_REGION_NTSC; }
bool retro_load_game_special(unsigned kind, const struct retro_game_info *games, size_t count) { return false; }
void *retro_get_memory_data(unsigned id) { return NULL; }
size_t retro_get_memory_size(unsigned id) { return 0; }
void retro_set_audio_sample(retro_audio_sample_t callback) {}
void retro_set_audio_sample_batch(retro_audio_sample_batch_t callback) {}
void retro_set_input_state(retro_input_state_t callback) {}
void retro_set_controller_port_device(unsigned port, unsigned kind) {}
void retro_cheat_reset(void) {}
void retro_cheat_set(unsigned at, bool on, const char *code) {}
void retro_init(void) {}
void retro_deinit(void) {}
void retro_reset(void) {}
void retro_unload_game(void) {}
