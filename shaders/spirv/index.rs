// Written by `cargo xtask shaders`. Do not edit.
&[
    // From sources with the hash 9a38196a9621e834.
    ("cut", include_bytes!("cut.vert.spv"), include_bytes!("cut.frag.spv")),
    // From sources with the hash 071cfe5f555878c1.
    ("nearest", include_bytes!("nearest.vert.spv"), include_bytes!("nearest.frag.spv")),
    // From sources with the hash ce155629554a76d3.
    ("bilinear", include_bytes!("bilinear.vert.spv"), include_bytes!("bilinear.frag.spv")),
    // From sources with the hash b032e66faa956100.
    ("bicubic", include_bytes!("bicubic.vert.spv"), include_bytes!("bicubic.frag.spv")),
    // From sources with the hash 0d8469f047a3ac67.
    ("catmull-rom", include_bytes!("catmull-rom.vert.spv"), include_bytes!("catmull-rom.frag.spv")),
    // From sources with the hash bd7cdbf0e76d32e8.
    ("lanczos3", include_bytes!("lanczos3.vert.spv"), include_bytes!("lanczos3.frag.spv")),
    // From sources with the hash 5c6705ed618b61b7.
    ("dither", include_bytes!("dither.vert.spv"), include_bytes!("dither.frag.spv")),
    // From sources with the hash c520f70ce405a575.
    ("checkerboard", include_bytes!("checkerboard.vert.spv"), include_bytes!("checkerboard.frag.spv")),
    // From sources with the hash 66fe6886d744406f.
    ("quantize", include_bytes!("quantize.vert.spv"), include_bytes!("quantize.frag.spv")),
    // From sources with the hash 72025770dfc8c056.
    ("dedither", include_bytes!("dedither.vert.spv"), include_bytes!("dedither.frag.spv")),
    // From sources with the hash 6732769788fe0b39.
    ("divot", include_bytes!("divot.vert.spv"), include_bytes!("divot.frag.spv")),
    // From sources with the hash 3016fec928cfd514.
    ("downsample", include_bytes!("downsample.vert.spv"), include_bytes!("downsample.frag.spv")),
]
