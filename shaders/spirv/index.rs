// Written by `cargo xtask shaders`. Do not edit.
&[
    // From sources with the hash d92d10b80775f347.
    ("cut", include_bytes!("cut.vert.spv"), include_bytes!("cut.frag.spv")),
    // From sources with the hash be308d3b4b7dada9.
    ("cut-hq-analyse", include_bytes!("cut-hq-analyse.vert.spv"), include_bytes!("cut-hq-analyse.frag.spv")),
    // From sources with the hash 979015ce7f39314a.
    ("cut-hq-gather", include_bytes!("cut-hq-gather.vert.spv"), include_bytes!("cut-hq-gather.frag.spv")),
    // From sources with the hash d264751ac55c4890.
    ("cut-hq", include_bytes!("cut-hq.vert.spv"), include_bytes!("cut-hq.frag.spv")),
    // From sources with the hash f834e48cb29ecbc2.
    ("nearest", include_bytes!("nearest.vert.spv"), include_bytes!("nearest.frag.spv")),
    // From sources with the hash 65b8644fc5004c5b.
    ("bilinear", include_bytes!("bilinear.vert.spv"), include_bytes!("bilinear.frag.spv")),
    // From sources with the hash 9388c802abbda71a.
    ("bicubic", include_bytes!("bicubic.vert.spv"), include_bytes!("bicubic.frag.spv")),
    // From sources with the hash a847560fb756c1ff.
    ("catmull-rom", include_bytes!("catmull-rom.vert.spv"), include_bytes!("catmull-rom.frag.spv")),
    // From sources with the hash 954453f3d7011976.
    ("lanczos3", include_bytes!("lanczos3.vert.spv"), include_bytes!("lanczos3.frag.spv")),
    // From sources with the hash cc9121f4bc751ba7.
    ("dither", include_bytes!("dither.vert.spv"), include_bytes!("dither.frag.spv")),
    // From sources with the hash b7aeefd20c64ae1e.
    ("checkerboard", include_bytes!("checkerboard.vert.spv"), include_bytes!("checkerboard.frag.spv")),
    // From sources with the hash 607961b28a3b26f8.
    ("quantize", include_bytes!("quantize.vert.spv"), include_bytes!("quantize.frag.spv")),
    // From sources with the hash cbfd39d9434945f7.
    ("dedither", include_bytes!("dedither.vert.spv"), include_bytes!("dedither.frag.spv")),
    // From sources with the hash b73acd7b35d33cca.
    ("divot", include_bytes!("divot.vert.spv"), include_bytes!("divot.frag.spv")),
    // From sources with the hash 9ebe0293bce1b4da.
    ("downsample", include_bytes!("downsample.vert.spv"), include_bytes!("downsample.frag.spv")),
]
