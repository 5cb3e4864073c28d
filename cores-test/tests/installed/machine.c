/* A core, built on the real libretro.h, that uses every input device and service of a frontend. It
 * writes what it sees to its save RAM, as text. R turns its picture, A rumbles, and L waits for the
 * clock. With FORGETFUL, its states leave out a count that shows from frame 8. With REFUSAL, it
 * logs that text as it is initialised, and then does not start. */

#include <libretro.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "stubs.h"

static retro_environment_t env;
static retro_video_refresh_t video;
static retro_audio_sample_t audio;
static retro_input_state_t input;
static struct retro_perf_callback perf;
static struct retro_perf_counter counter;
static char notes[4096];
static unsigned turns, runs, disks, disk;
static bool is_open, is_bright;
static struct { uint16_t frame, held; } state;

static void note(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(notes + strlen(notes), sizeof notes - strlen(notes), format, values);
    va_end(values);
}

#define CHECK(claim) ((claim) ? (void)0 : note("failed: %s;", #claim))

static void use_files(struct retro_vfs_interface *vfs, const char *folder)
{
    char path[4096], moved[4096], hidden[4096], inner[4096], text[16] = {0};
    struct retro_vfs_file_handle *file;
    struct retro_vfs_dir_handle *listing;
    int32_t size;

    snprintf(path, sizeof path, "%s/z\xc3\xa9.sav", folder);
    snprintf(moved, sizeof moved, "%s/a.sav", folder);
    snprintf(hidden, sizeof hidden, "%s/.hidden", folder);
    snprintf(inner, sizeof inner, "%s/inner", folder);
    CHECK(!vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, 0) && !vfs->stat(path, &size));
    CHECK(!vfs->open(path, RETRO_VFS_FILE_ACCESS_WRITE | RETRO_VFS_FILE_ACCESS_UPDATE_EXISTING, 0));
    CHECK(!vfs->open(folder, RETRO_VFS_FILE_ACCESS_READ, 0) && !vfs->open(0, 1, 0));
    CHECK(vfs->close(0) == -1 && vfs->read(0, text, 1) == -1 && !vfs->readdir(0));

    file = vfs->open(path, RETRO_VFS_FILE_ACCESS_WRITE, 0);
    CHECK(!strcmp(vfs->get_path(file), path) && vfs->write(file, "0123456789", 10) == 10);
    CHECK(!vfs->flush(file) && vfs->size(file) == 10 && !vfs->close(file));

    file = vfs->open(path, RETRO_VFS_FILE_ACCESS_READ_WRITE | RETRO_VFS_FILE_ACCESS_UPDATE_EXISTING, 0);
    CHECK(vfs->read(file, text, 2) == 2 && vfs->write(file, "ab", 2) == 2 && vfs->tell(file) == 4);
    CHECK(!vfs->seek(file, -2, RETRO_VFS_SEEK_POSITION_END) && vfs->tell(file) == 8);
    CHECK(!vfs->seek(file, -7, RETRO_VFS_SEEK_POSITION_CURRENT) && !vfs->truncate(file, 6));
    CHECK(vfs->seek(file, -1, RETRO_VFS_SEEK_POSITION_START) == -1);
    CHECK(vfs->read(file, text, 15) == 5 && !strcmp(text, "1ab45") && !vfs->read(file, text, 1));
    vfs->close(file);

    file = vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, 0);
    CHECK(vfs->write(file, "x", 1) == -1 && !vfs->close(file));
    CHECK(!vfs->rename(path, moved) && vfs->stat(moved, &size) == RETRO_VFS_STAT_IS_VALID && size == 6);
    CHECK(!vfs->mkdir(inner) && vfs->mkdir(inner) == -2 && !vfs->mkdir(hidden));
    CHECK(vfs->stat(inner, 0) == (RETRO_VFS_STAT_IS_VALID | RETRO_VFS_STAT_IS_DIRECTORY));
    for (int with_hidden = 0; with_hidden < 2; with_hidden++) {
        for (listing = vfs->opendir(folder, with_hidden); vfs->readdir(listing);)
            note("%s%s ", vfs->dirent_get_name(listing), vfs->dirent_is_dir(listing) ? "/" : "");
        CHECK(!vfs->closedir(listing));
    }
    file = vfs->open(moved, RETRO_VFS_FILE_ACCESS_READ_WRITE, 0);
    CHECK(vfs->size(file) == 0 && !vfs->close(file));
    CHECK(!vfs->remove(moved) && vfs->remove(moved) == -1 && !vfs->remove(inner));
}

static void key_event(bool down, unsigned code, uint32_t character, uint16_t modifiers)
{
    note("%s %u '%c' %u;", down ? "down" : "up", code, character ? character : ' ', modifiers);
}

static bool move_tray(bool ejected)
{
    note("%s;", ejected ? "open" : "close");
    return is_open != ejected && (is_open = ejected, true);
}
static bool tray(void) { return is_open; }
static unsigned current_disk(void) { return disk; }
static bool choose_disk(unsigned index) { return is_open && (note("disk %u;", disk = index), true); }
static unsigned count_disks(void) { return disks; }
static bool add_disk(void) { return ++disks; }
static bool replace_disk(unsigned index, const struct retro_game_info *game)
{
    return is_open && (note("disk %u is %s;", index, strrchr(game->path, '/') + 1), true);
}
static bool label_disk(unsigned index, char *label, size_t room)
{
    return snprintf(label, room, "Side %c", 'A' + index);
}

bool retro_load_game(const struct retro_game_info *game)
{
    static const struct retro_controller_description devices[] = {
        {"Pad", RETRO_DEVICE_JOYPAD}, {"Track Ball", RETRO_DEVICE_SUBCLASS(RETRO_DEVICE_MOUSE, 0)}, {0}};
    struct retro_controller_info ports[] = {{devices, 1}, {devices, 3}, {0}};
    struct retro_disk_control_ext_callback drive = {
        move_tray, tray, current_disk, choose_disk, count_disks, replace_disk, add_disk, 0, 0, label_disk};
    struct retro_vfs_interface_info vfs = {2}, future_vfs = {99};
    struct retro_midi_interface midi;
    const char *saves;

#ifdef REFUSAL
    return false;
#endif
    notes[0] = turns = runs = disk = is_open = is_bright = state.frame = state.held = 0;
    disks = 2;
    counter = (struct retro_perf_counter){"run"};
    env(RETRO_ENVIRONMENT_SET_VARIABLES, (struct retro_variable[]){{"bright", "Bright; no|yes"}, {0}});
    env(RETRO_ENVIRONMENT_SET_CONTROLLER_INFO, ports);
    env(RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK, &(struct retro_keyboard_callback){key_event});
#ifdef OLD_DRIVE
    env(RETRO_ENVIRONMENT_SET_DISK_CONTROL_INTERFACE, &drive);
#else
    env(RETRO_ENVIRONMENT_SET_DISK_CONTROL_EXT_INTERFACE, &drive);
#endif
    env(RETRO_ENVIRONMENT_GET_PERF_INTERFACE, &perf);
    perf.perf_register(&counter);
#ifdef __x86_64__
    CHECK(perf.get_cpu_features() & RETRO_SIMD_SSE2);
    CHECK(!(perf.get_cpu_features() & RETRO_SIMD_AVX2) == !__builtin_cpu_supports("avx2"));
#endif
    CHECK(env(RETRO_ENVIRONMENT_GET_MIDI_INTERFACE, &midi) && !midi.output_enabled() && !midi.write(0, 0));
    env(RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY, &saves);
    CHECK(!env(RETRO_ENVIRONMENT_GET_VFS_INTERFACE, &future_vfs));
    CHECK(env(RETRO_ENVIRONMENT_GET_VFS_INTERFACE, &vfs) && vfs.required_interface_version == 3);
    use_files(vfs.iface, saves);
    return true;
}

#define SHOW(device, index, id)                                                       \
    if (input(port, RETRO_DEVICE_##device, index, id))                                \
        note("p%u %s[%u]=%d;", port + 1, strstr(#id, "K_") ? #id + 7 : #id + 16, index, \
             input(port, RETRO_DEVICE_##device, index, id))

static void show_input(unsigned port)
{
    for (unsigned index = 0; index < 2; index++) {
        SHOW(ANALOG, index, RETRO_DEVICE_ID_ANALOG_X);
        SHOW(ANALOG, index, RETRO_DEVICE_ID_ANALOG_Y);
        SHOW(POINTER, index, RETRO_DEVICE_ID_POINTER_X);
        SHOW(POINTER, index, RETRO_DEVICE_ID_POINTER_Y);
        SHOW(POINTER, index, RETRO_DEVICE_ID_POINTER_PRESSED);
    }
    SHOW(POINTER, 0, RETRO_DEVICE_ID_POINTER_COUNT);
    SHOW(LIGHTGUN, 0, RETRO_DEVICE_ID_LIGHTGUN_IS_OFFSCREEN);
    SHOW(JOYPAD, 0, RETRO_DEVICE_ID_JOYPAD_L2);
    SHOW(ANALOG, RETRO_DEVICE_INDEX_ANALOG_BUTTON, RETRO_DEVICE_ID_JOYPAD_L2);
    SHOW(MOUSE, 0, RETRO_DEVICE_ID_MOUSE_X);
    SHOW(MOUSE, 0, RETRO_DEVICE_ID_MOUSE_Y);
    SHOW(MOUSE, 0, RETRO_DEVICE_ID_MOUSE_LEFT);
    SHOW(MOUSE, 0, RETRO_DEVICE_ID_MOUSE_MIDDLE);
    SHOW(MOUSE, 0, RETRO_DEVICE_ID_MOUSE_WHEELDOWN);
    SHOW(MOUSE, 0, RETRO_DEVICE_ID_MOUSE_BUTTON_5);
    SHOW(KEYBOARD, 0, RETROK_F1);
}

void retro_run(void)
{
    uint16_t pad = input(0, RETRO_DEVICE_JOYPAD, 0, RETRO_DEVICE_ID_JOYPAD_MASK);
    uint16_t pixels[2][3] = {{1, 2, 3}, {4, 5, 6}};
    bool turning = pad >> RETRO_DEVICE_ID_JOYPAD_R & 1, shaking = pad >> RETRO_DEVICE_ID_JOYPAD_A & 1;
    struct retro_variable bright = {"bright"};
    struct retro_rumble_interface rumble;
    struct retro_led_interface leds;

    perf.perf_start(&counter);
    state.frame++;
    runs++;
    for (unsigned port = 0; port < 9; port++)
        show_input(port);
    if (turning && ++turns)
        env(RETRO_ENVIRONMENT_SET_ROTATION, &turns);
    if (pad >> RETRO_DEVICE_ID_JOYPAD_L & 1) {
        retro_time_t start = perf.get_time_usec();
        while (perf.get_time_usec() < start + 100) {}
        note("%d us;", (int)start);
    }
    env(RETRO_ENVIRONMENT_GET_RUMBLE_INTERFACE, &rumble);
    CHECK(rumble.set_rumble_state(1, RETRO_RUMBLE_WEAK, shaking * 500));
    CHECK(!rumble.set_rumble_state(99, RETRO_RUMBLE_STRONG, 1));
    env(RETRO_ENVIRONMENT_GET_LED_INTERFACE, &leds);
    leds.set_led_state(3, shaking);
    perf.perf_stop(&counter);
    CHECK(counter.registered && counter.call_cnt == runs && counter.total > 0);
    perf.perf_log();

    state.held += pad >> RETRO_DEVICE_ID_JOYPAD_B & 1;
    pixels[0][0] += state.held;
    /* The drive and the option show in the picture, but are not in a state. The option acts late. */
    pixels[0][1] += is_open + 2 * disk + 8 * is_bright;
    env(RETRO_ENVIRONMENT_GET_VARIABLE, &bright);
    is_bright = !strcmp(bright.value, "yes");
#ifdef FORGETFUL
    pixels[1][2] += state.frame >= 8 ? runs : 0;
#endif
    /* A frame in which it turns is a repeat, as is one in which Y is held. */
    video(turning || pad >> RETRO_DEVICE_ID_JOYPAD_Y & 1 ? 0 : pixels, 3, 2, sizeof *pixels);
    audio(state.frame, -pad);
}

void retro_set_environment(retro_environment_t callback)
{
    (env = callback)(RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, &(bool){true});
}
void retro_get_system_info(struct retro_system_info *info) { *info = (struct retro_system_info){"Machine", "1"}; }
void retro_get_system_av_info(struct retro_system_av_info *info)
{
    *info = (struct retro_system_av_info){{3, 2, 3, 2, 0}, {50, 8000}};
}
void retro_init(void)
{
#ifdef REFUSAL
    struct retro_log_callback logger;
    env(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &logger);
    logger.log(RETRO_LOG_ERROR, REFUSAL);
#endif
}
void retro_set_video_refresh(retro_video_refresh_t callback) { video = callback; }
void retro_set_audio_sample(retro_audio_sample_t callback) { audio = callback; }
void retro_set_input_state(retro_input_state_t callback) { input = callback; }
void retro_set_controller_port_device(unsigned port, unsigned device) { note("p%u is %u;", port + 1, device); }
size_t retro_serialize_size(void) { return sizeof state; }
bool retro_serialize(void *data, size_t size) { return memcpy(data, &state, size); }
bool retro_unserialize(const void *data, size_t size) { return memcpy(&state, data, size); }
void *retro_get_memory_data(unsigned id) { return notes; }
size_t retro_get_memory_size(unsigned id) { return sizeof notes; }
