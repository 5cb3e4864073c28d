// undouble's result as a shader: the frame as it came, with a mark in the alpha of each row's first
// pixel. The mark gives the columns and the rows of the blocks of repeated pixels in that row.

float pack_block(vec2 block) {
    return (block.x + 16.0 * block.y) / 255.0;
}

vec2 unpack_block(float alpha) {
    float byte = floor(alpha * 255.0 + 0.5);
    float rows = floor((byte + 0.5) / 16.0);
    return vec2(byte - 16.0 * rows, rows);
}

// Whether even a factor of 2 would leave too small a picture, on both axes.
bool is_too_small_to_repeat(vec2 frame_size) {
    return frame_size.x < 319.5 && frame_size.y < 287.5;
}
