/* A QEMU plugin that prints to stderr how many instructions a single-threaded program has run.
 * Debian packages no header for plugins, so these declare version 1 of the interface (QEMU 7.2). */

#include <inttypes.h>
#include <stdio.h>

struct qemu_plugin_tb;
typedef uint64_t PluginId;
typedef void OnTranslation(PluginId plugin, struct qemu_plugin_tb *block);
typedef void OnExit(PluginId plugin, void *data);
enum Operation { ADD_U64 };

void qemu_plugin_register_vcpu_tb_trans_cb(PluginId plugin, OnTranslation *callback);
void qemu_plugin_register_atexit_cb(PluginId plugin, OnExit *callback, void *data);
void qemu_plugin_register_vcpu_tb_exec_inline(struct qemu_plugin_tb *block,
                                              enum Operation operation, void *to, uint64_t operand);
size_t qemu_plugin_tb_n_insns(const struct qemu_plugin_tb *block);

const int qemu_plugin_version = 1;

static uint64_t total;

/* Each run of a basic block adds its length. */
static void instrument(PluginId plugin, struct qemu_plugin_tb *block)
{
    qemu_plugin_register_vcpu_tb_exec_inline(block, ADD_U64, &total, qemu_plugin_tb_n_insns(block));
}

static void print_total(PluginId plugin, void *data) { fprintf(stderr, "%" PRIu64 "\n", total); }

int qemu_plugin_install(PluginId plugin, const void *info, int count, char **arguments)
{
    qemu_plugin_register_atexit_cb(plugin, print_total, NULL);
    qemu_plugin_register_vcpu_tb_trans_cb(plugin, instrument);
    return 0;
}
