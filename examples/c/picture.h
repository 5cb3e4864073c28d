// The examples' input and output.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// What a core might send: a yellow disc on blue, 32 by 24, in RGB565.
static retrocut_frame draw_disc(void) {
    static uint16_t pixels[24][32];
    for (int y = 0; y < 24; y++)
        for (int x = 0; x < 32; x++)
            pixels[y][x] = (x - 12) * (x - 12) + (y - 10) * (y - 10) < 70 ? 0xFFE0 : 0x001F;
    return (retrocut_frame){pixels, 32, 24, sizeof pixels[0], RETROCUT_FORMAT_RGB565};
}

static void write_ppm(const uint32_t *xrgb, uint32_t width, uint32_t height) {
    printf("P6\n%u %u\n255\n", width, height);
    for (uint32_t i = 0; i < width * height; i++)
        for (int shift = 16; shift >= 0; shift -= 8)
            putchar(xrgb[i] >> shift & 0xFF);
}
