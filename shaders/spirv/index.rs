// Written by `cargo xtask shaders`. Do not edit.
&[
    // From sources with the hash 184e72cfe6698a00.
    ("cut", include_bytes!("cut.vert.spv"), include_bytes!("cut.frag.spv")),
    // From sources with the hash 0c0f65523e9758bd.
    ("cut-hq-analyse", include_bytes!("cut-hq-analyse.vert.spv"), include_bytes!("cut-hq-analyse.frag.spv")),
    // From sources with the hash 0002c285d9cdc95a.
    ("cut-hq-gather", include_bytes!("cut-hq-gather.vert.spv"), include_bytes!("cut-hq-gather.frag.spv")),
    // From sources with the hash d93f25662dc02fd2.
    ("cut-hq", include_bytes!("cut-hq.vert.spv"), include_bytes!("cut-hq.frag.spv")),
    // From sources with the hash e8191fb9837f9480.
    ("nearest", include_bytes!("nearest.vert.spv"), include_bytes!("nearest.frag.spv")),
    // From sources with the hash a30c692394730a4e.
    ("bilinear", include_bytes!("bilinear.vert.spv"), include_bytes!("bilinear.frag.spv")),
    // From sources with the hash a5f62bd6b4114df9.
    ("bicubic", include_bytes!("bicubic.vert.spv"), include_bytes!("bicubic.frag.spv")),
    // From sources with the hash fbfeea3e6344d22a.
    ("catmull-rom", include_bytes!("catmull-rom.vert.spv"), include_bytes!("catmull-rom.frag.spv")),
    // From sources with the hash c882bfe7f7f7576b.
    ("lanczos3", include_bytes!("lanczos3.vert.spv"), include_bytes!("lanczos3.frag.spv")),
    // From sources with the hash e2bae0c1a15ef584.
    ("dither", include_bytes!("dither.vert.spv"), include_bytes!("dither.frag.spv")),
    // From sources with the hash b7aeefd20c64ae1e.
    ("checkerboard", include_bytes!("checkerboard.vert.spv"), include_bytes!("checkerboard.frag.spv")),
    // From sources with the hash 7271822ebef7db48.
    ("quantize", include_bytes!("quantize.vert.spv"), include_bytes!("quantize.frag.spv")),
    // From sources with the hash 8c18917e1553f807.
    ("dedither", include_bytes!("dedither.vert.spv"), include_bytes!("dedither.frag.spv")),
    // From sources with the hash 00f857dddda53ed8.
    ("divot", include_bytes!("divot.vert.spv"), include_bytes!("divot.frag.spv")),
    // From sources with the hash bed44e6e337a8c89.
    ("downsample", include_bytes!("downsample.vert.spv"), include_bytes!("downsample.frag.spv")),
]
