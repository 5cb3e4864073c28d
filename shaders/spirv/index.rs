// Written by `cargo xtask shaders`. Do not edit.
&[
    // From sources with the hash 2ff8ea6870717a1e.
    ("bicubic", include_bytes!("bicubic.vert.spv"), include_bytes!("bicubic.frag.spv")),
    // From sources with the hash 10415ca644bba5dd.
    ("bilinear", include_bytes!("bilinear.vert.spv"), include_bytes!("bilinear.frag.spv")),
    // From sources with the hash de77685c20de067d.
    ("catmull-rom", include_bytes!("catmull-rom.vert.spv"), include_bytes!("catmull-rom.frag.spv")),
    // From sources with the hash 9f09016aa9424380.
    ("checkerboard", include_bytes!("checkerboard.vert.spv"), include_bytes!("checkerboard.frag.spv")),
    // From sources with the hash 518291c8ff7ce2ad.
    ("checkerboard-temporal", include_bytes!("checkerboard-temporal.vert.spv"), include_bytes!("checkerboard-temporal.frag.spv")),
    // From sources with the hash 0b5280c1fc2f0391.
    ("cut", include_bytes!("cut.vert.spv"), include_bytes!("cut.frag.spv")),
    // From sources with the hash f82415a07500f12c.
    ("cut-hq", include_bytes!("cut-hq.vert.spv"), include_bytes!("cut-hq.frag.spv")),
    // From sources with the hash 85752ee3c0656015.
    ("cut-hq-analyse", include_bytes!("cut-hq-analyse.vert.spv"), include_bytes!("cut-hq-analyse.frag.spv")),
    // From sources with the hash 3473b4876c030644.
    ("cut-hq-gather", include_bytes!("cut-hq-gather.vert.spv"), include_bytes!("cut-hq-gather.frag.spv")),
    // From sources with the hash 5ff967ce138476db.
    ("dedither", include_bytes!("dedither.vert.spv"), include_bytes!("dedither.frag.spv")),
    // From sources with the hash 62df5842d2b61c83.
    ("dither", include_bytes!("dither.vert.spv"), include_bytes!("dither.frag.spv")),
    // From sources with the hash 89dce9fa4d45da10.
    ("divot", include_bytes!("divot.vert.spv"), include_bytes!("divot.frag.spv")),
    // From sources with the hash 0d2a54953adc5ce4.
    ("downsample", include_bytes!("downsample.vert.spv"), include_bytes!("downsample.frag.spv")),
    // From sources with the hash d8e9028ba81bfb93.
    ("history", include_bytes!("history.vert.spv"), include_bytes!("history.frag.spv")),
    // From sources with the hash f0dea13d4d6bb27a.
    ("lanczos3", include_bytes!("lanczos3.vert.spv"), include_bytes!("lanczos3.frag.spv")),
    // From sources with the hash e4cdef49192c3ab8.
    ("nearest", include_bytes!("nearest.vert.spv"), include_bytes!("nearest.frag.spv")),
    // From sources with the hash cb7e4940ec30e004.
    ("quantize", include_bytes!("quantize.vert.spv"), include_bytes!("quantize.frag.spv")),
]
