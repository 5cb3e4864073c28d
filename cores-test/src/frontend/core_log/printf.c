/* The variadic log callback of libretro: formats a message and hands it to Rust. */

#include <stdarg.h>
#include <stdio.h>

void retrocut_harness_log_text(unsigned level, const char *text);

void retrocut_harness_log_printf(unsigned level, const char *format, ...)
{
    char text[4096];
    va_list arguments;
    int length;

    if (!format)
        return;
    va_start(arguments, format);
    length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (length >= 0)
        retrocut_harness_log_text(level, text);
}
