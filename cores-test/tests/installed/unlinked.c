/* An OpenGL core that is not linked to OpenGL, and uses glBegin although it asks for the core
 * context of version 3.0. It draws in green. RetroArch runs such a core in its shared context. */

#include <libretro.h>

#include "stubs.h"

void glViewport(int x, int y, int width, int height);
void glBegin(unsigned mode);
void glColor3f(float red, float green, float blue);
void glVertex2f(float x, float y);
void glEnd(void);
void glBindFramebuffer(unsigned target, unsigned framebuffer);
enum { GL_TRIANGLES = 4, GL_FRAMEBUFFER = 0x8D40 };

static retro_environment_t env;
static retro_video_refresh_t video;
static struct retro_hw_render_callback hardware;

bool retro_load_game(const struct retro_game_info *game)
{
    hardware = (struct retro_hw_render_callback){RETRO_HW_CONTEXT_OPENGL_CORE, .version_major = 3};
    return env(RETRO_ENVIRONMENT_SET_HW_RENDER, &hardware);
}

void retro_run(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, hardware.get_current_framebuffer());
    glViewport(0, 0, 4, 4);
    glBegin(GL_TRIANGLES);
    glColor3f(0, 1, 0);
    glVertex2f(-1, -1);
    glVertex2f(3, -1);
    glVertex2f(-1, 3);
    glEnd();
    video(RETRO_HW_FRAME_BUFFER_VALID, 4, 4, 0);
}

void retro_set_environment(retro_environment_t callback)
{
    (env = callback)(RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, &(bool){true});
}
void retro_get_system_info(struct retro_system_info *info) { *info = (struct retro_system_info){"Unlinked", "1"}; }
void retro_get_system_av_info(struct retro_system_av_info *info)
{
    *info = (struct retro_system_av_info){{4, 4, 4, 4, 0}, {60, 8000}};
}
void retro_init(void) {}
void retro_set_video_refresh(retro_video_refresh_t callback) { video = callback; }
void retro_set_audio_sample(retro_audio_sample_t callback) {}
void retro_set_input_state(retro_input_state_t callback) {}
void retro_set_controller_port_device(unsigned port, unsigned device) {}
size_t retro_serialize_size(void) { return 0; }
bool retro_serialize(void *data, size_t size) { return false; }
bool retro_unserialize(const void *data, size_t size) { return false; }
void *retro_get_memory_data(unsigned id) { return 0; }
size_t retro_get_memory_size(unsigned id) { return 0; }
