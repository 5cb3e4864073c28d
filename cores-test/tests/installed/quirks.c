/* A core, built on the real libretro.h, that misbehaves in the way that the first letter of its
 * game file chooses. OPTIONS picks the form in which it declares options. */

#include <dlfcn.h>
#include <libretro.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stubs.h"

#ifndef EXTENSIONS
#define EXTENSIONS "path|MEM"
#endif

static retro_environment_t env;
static retro_video_refresh_t video;
static retro_input_state_t input;
static retro_log_printf_t say;
static retro_usec_t elapsed;
static char quirk;

static void declare_options(void)
{
    struct retro_variable v0[] = {{"speed", "Speed; slow|fast"}, {0}};
    struct retro_core_option_definition v1[] = {
        {"speed", "Speed", "How fast", {{"fast"}, {"slow", "Slow"}}, "slow"}, {0}};
    struct retro_core_option_v2_definition list[] = {
        {"speed", "Speed", 0, "How fast", 0, 0, {{"fast"}, {"slow", "Slow"}}, "slow"}, {0}};
    struct retro_core_options_v2 v2 = {0, list};
    struct retro_core_options_intl v1_intl = {v1, 0};
    struct retro_core_options_v2_intl v2_intl = {&v2, 0};
    unsigned commands[] = {
        RETRO_ENVIRONMENT_SET_VARIABLES, RETRO_ENVIRONMENT_SET_CORE_OPTIONS,
        RETRO_ENVIRONMENT_SET_CORE_OPTIONS_INTL, RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2,
        RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2_INTL};
    void *forms[] = {v0, v1, &v1_intl, &v2, &v2_intl};
    env(commands[OPTIONS], forms[OPTIONS]);
}

void retro_get_system_info(struct retro_system_info *info)
{
    *info = (struct retro_system_info){"Quirks", "1", EXTENSIONS, true, false};
}

void retro_set_environment(retro_environment_t callback)
{
    struct retro_system_content_info_override in_memory[] = {{"mem", false, true}, {0}};
    struct retro_log_callback log;
    env = callback;
    env(RETRO_ENVIRONMENT_SET_CONTENT_INFO_OVERRIDE, in_memory);
    env(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &log);
    say = log.log;
}

static void tell_time(retro_usec_t time) { elapsed += time; }

bool retro_load_game(const struct retro_game_info *game)
{
    struct retro_hw_render_callback hardware = {RETRO_HW_CONTEXT_DIRECT3D};
    struct retro_frame_time_callback clock = {tell_time, 100};
    const struct retro_game_info_ext *more;
    const char *folder;
    FILE *file;

    declare_options();
    env(RETRO_ENVIRONMENT_SET_FRAME_TIME_CALLBACK, &clock);
    env(RETRO_ENVIRONMENT_GET_GAME_INFO_EXT, &more);
    if (strcmp(more->name, "game") || more->data != game->data
        || !strcmp(more->ext, "mem") != !!game->data)
        return false;
    if (game->data) {
        quirk = *(const char *)game->data;
    } else if ((file = fopen(game->path, "r"))) {
        quirk = fgetc(file);
        fclose(file);
    }
    switch (quirk) {
    case 'h': return env(RETRO_ENVIRONMENT_SET_HW_RENDER, &hardware);
    case 'f': return !env(RETRO_ENVIRONMENT_SET_HW_RENDER, &hardware);
    case 'e':
        say(RETRO_LOG_ERROR, "bad %s %d at %.1f\n", "mapper", 99, 2.5);
        for (int line = 0; line < 500; line++)
            say(RETRO_LOG_INFO, "chatter\n");
        return false;
    case 'm':
        env(RETRO_ENVIRONMENT_SET_MESSAGE, &(struct retro_message){"Insert disc 2", 60});
        return false;
    case 'i': /* Lists the firmware that it could use. With a second letter, it needs one. */
        env(RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY, &folder);
        say(RETRO_LOG_INFO, "The cartridge BIOS goes in %s/cart.bin\n", folder);
        say(RETRO_LOG_INFO, "The disc BIOS goes in %s/disc.bin\n", folder);
        if (game->size > 1)
            say(RETRO_LOG_ERROR, "Cannot open the BIOS %s/disc.bin.\n", folder);
        return false;
    case 't': /* Throws a C++ exception. */
        ((void (*)(const char *))dlsym(dlopen("libstdc++.so.6", RTLD_NOW),
                                       "_ZSt21__throw_runtime_errorPKc"))("no boot.bin");
    case 's':
        env(RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY, &folder);
        say(RETRO_LOG_ERROR, "<%s>", folder);
        return false;
    case 'v': /* Leaves a save, and will not start beside another's. */
        env(RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY, &folder);
        char name[4096];
        snprintf(name, sizeof name, "%s/game.sav", folder);
        return fopen(name, "wx") && fopen("stray.txt", "wx");
    default: return quirk != 'n';
    }
}

/* The frame is a report: the option's first letter, the time, and the second pad. */
void retro_run(void)
{
    struct retro_variable speed = {"speed"};
    env(RETRO_ENVIRONMENT_GET_VARIABLE, &speed);
    uint16_t report[] = {speed.value[0], elapsed,
                         input(1, RETRO_DEVICE_JOYPAD, 0, RETRO_DEVICE_ID_JOYPAD_MASK)};
    if (quirk == 'b' && elapsed <= 200)
        return;
    video(report, quirk == 'w' ? 100000 : 3, 1, quirk == 'p' ? 2 : sizeof report);
    if (quirk == 'o')
        printf("noise");
    if (quirk == 'q')
        env(RETRO_ENVIRONMENT_SHUTDOWN, 0);
    if (elapsed < 300)
        return;
    /* Three ways to die in the third frame. */
    if (quirk == 'c') {
        say(RETRO_LOG_ERROR, "last <words>\a");
        abort();
    }
    if (quirk == 'x')
        exit(0);
    while (quirk == 'l')
        fputs("stuck\n", stderr);
}

void retro_get_system_av_info(struct retro_system_av_info *info)
{
    *info = (struct retro_system_av_info){{3, 1, 3, 1, 0}, {50, 44100}};
}

void retro_set_video_refresh(retro_video_refresh_t callback) { video = callback; }
void retro_set_input_state(retro_input_state_t callback) { input = callback; }
void retro_set_audio_sample(retro_audio_sample_t callback) {}
void retro_set_controller_port_device(unsigned port, unsigned device) {}
void retro_init(void) { elapsed = 0; }
size_t retro_serialize_size(void) { return 0; }
bool retro_serialize(void *data, size_t size) { return false; }
bool retro_unserialize(const void *data, size_t size) { return false; }
void *retro_get_memory_data(unsigned id) { return 0; }
size_t retro_get_memory_size(unsigned id) { return 0; }
