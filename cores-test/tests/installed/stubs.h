/* The entry points that the C test cores have no use for. */

unsigned retro_api_version(void) { return RETRO_API_VERSION; }
void retro_set_audio_sample_batch(retro_audio_sample_batch_t callback) {}
void retro_set_input_poll(retro_input_poll_t callback) {}
void retro_deinit(void) {}
void retro_reset(void) {}
void retro_unload_game(void) {}
bool retro_load_game_special(unsigned kind, const struct retro_game_info *g, size_t n) { return 0; }
unsigned retro_get_region(void) { return RETRO_REGION_PAL; }
void retro_cheat_reset(void) {}
void retro_cheat_set(unsigned index, bool enabled, const char *code) {}
