// Written by `cargo xtask shaders`. Do not edit.
&[
    // From sources with the hash 18bcec49a6e1d765.
    ("bicubic", include_bytes!("bicubic.vert.spv"), include_bytes!("bicubic.frag.spv")),
    // From sources with the hash 8e0f133050e2cb7e.
    ("bilinear", include_bytes!("bilinear.vert.spv"), include_bytes!("bilinear.frag.spv")),
    // From sources with the hash ab4c1548b7681450.
    ("catmull-rom", include_bytes!("catmull-rom.vert.spv"), include_bytes!("catmull-rom.frag.spv")),
    // From sources with the hash 36614fee0f9c2c47.
    ("checkerboard", include_bytes!("checkerboard.vert.spv"), include_bytes!("checkerboard.frag.spv")),
    // From sources with the hash c37c5a0dbe2b2704.
    ("checkerboard-temporal", include_bytes!("checkerboard-temporal.vert.spv"), include_bytes!("checkerboard-temporal.frag.spv")),
    // From sources with the hash e346e374f8200ca0.
    ("cut", include_bytes!("cut.vert.spv"), include_bytes!("cut.frag.spv")),
    // From sources with the hash ea4774d21839bdf0.
    ("cut-hq", include_bytes!("cut-hq.vert.spv"), include_bytes!("cut-hq.frag.spv")),
    // From sources with the hash 1b19643ee5bded8f.
    ("cut-hq-analyse", include_bytes!("cut-hq-analyse.vert.spv"), include_bytes!("cut-hq-analyse.frag.spv")),
    // From sources with the hash c9184d38368e9e2f.
    ("cut-hq-analyse-repeats", include_bytes!("cut-hq-analyse-repeats.vert.spv"), include_bytes!("cut-hq-analyse-repeats.frag.spv")),
    // From sources with the hash d45a64ec69e7db50.
    ("cut-hq-gather", include_bytes!("cut-hq-gather.vert.spv"), include_bytes!("cut-hq-gather.frag.spv")),
    // From sources with the hash a8d45f51866dbe78.
    ("cut-hq-gather-repeats", include_bytes!("cut-hq-gather-repeats.vert.spv"), include_bytes!("cut-hq-gather-repeats.frag.spv")),
    // From sources with the hash c500a9e84b182ef3.
    ("cut-hq-repeats", include_bytes!("cut-hq-repeats.vert.spv"), include_bytes!("cut-hq-repeats.frag.spv")),
    // From sources with the hash 96348fb9a11f2f62.
    ("cut-max", include_bytes!("cut-max.vert.spv"), include_bytes!("cut-max.frag.spv")),
    // From sources with the hash 2ee8f77a42be7c46.
    ("cut-max-analyse", include_bytes!("cut-max-analyse.vert.spv"), include_bytes!("cut-max-analyse.frag.spv")),
    // From sources with the hash 2980ae64bf7b0ee3.
    ("cut-max-analyse-repeats", include_bytes!("cut-max-analyse-repeats.vert.spv"), include_bytes!("cut-max-analyse-repeats.frag.spv")),
    // From sources with the hash 24adf92aa6d5381f.
    ("cut-max-gather", include_bytes!("cut-max-gather.vert.spv"), include_bytes!("cut-max-gather.frag.spv")),
    // From sources with the hash 801d64fe974d07de.
    ("cut-max-gather-repeats", include_bytes!("cut-max-gather-repeats.vert.spv"), include_bytes!("cut-max-gather-repeats.frag.spv")),
    // From sources with the hash 8df4e7319ba7ea8b.
    ("cut-max-repeats", include_bytes!("cut-max-repeats.vert.spv"), include_bytes!("cut-max-repeats.frag.spv")),
    // From sources with the hash 15a98250ef2a2db8.
    ("dedither", include_bytes!("dedither.vert.spv"), include_bytes!("dedither.frag.spv")),
    // From sources with the hash eb8bb19c706bea02.
    ("dither", include_bytes!("dither.vert.spv"), include_bytes!("dither.frag.spv")),
    // From sources with the hash 8ff40ac5b1ddabfd.
    ("divot", include_bytes!("divot.vert.spv"), include_bytes!("divot.frag.spv")),
    // From sources with the hash 13bedbf4bab1b0c3.
    ("downsample", include_bytes!("downsample.vert.spv"), include_bytes!("downsample.frag.spv")),
    // From sources with the hash d6a1be1312033084.
    ("history", include_bytes!("history.vert.spv"), include_bytes!("history.frag.spv")),
    // From sources with the hash 49c65734897ddf8b.
    ("lanczos3", include_bytes!("lanczos3.vert.spv"), include_bytes!("lanczos3.frag.spv")),
    // From sources with the hash 1d894705f68d1de0.
    ("lcd", include_bytes!("lcd.vert.spv"), include_bytes!("lcd.frag.spv")),
    // From sources with the hash f4437d5dd57601c3.
    ("nearest", include_bytes!("nearest.vert.spv"), include_bytes!("nearest.frag.spv")),
    // From sources with the hash ed3c3c09c107ea41.
    ("quantize", include_bytes!("quantize.vert.spv"), include_bytes!("quantize.frag.spv")),
    // From sources with the hash 7cfe8425f0b25820.
    ("scanlines", include_bytes!("scanlines.vert.spv"), include_bytes!("scanlines.frag.spv")),
    // From sources with the hash 27dccb9909ee2046.
    ("sharp", include_bytes!("sharp.vert.spv"), include_bytes!("sharp.frag.spv")),
    // From sources with the hash 1f315abcbdf811e8.
    ("undouble-mark", include_bytes!("undouble-mark.vert.spv"), include_bytes!("undouble-mark.frag.spv")),
    // From sources with the hash 618cd6535b8a518e.
    ("undouble-rows", include_bytes!("undouble-rows.vert.spv"), include_bytes!("undouble-rows.frag.spv")),
    // From sources with the hash e09d9e2a291adfdf.
    ("undouble-segments", include_bytes!("undouble-segments.vert.spv"), include_bytes!("undouble-segments.frag.spv")),
    // From sources with the hash 060502c15832d023.
    ("undouble-tally", include_bytes!("undouble-tally.vert.spv"), include_bytes!("undouble-tally.frag.spv")),
    // From sources with the hash 41e625a1e516de7a.
    ("unflicker", include_bytes!("unflicker.vert.spv"), include_bytes!("unflicker.frag.spv")),
    // From sources with the hash 0d932721a1fbc9bb.
    ("unmesh", include_bytes!("unmesh.vert.spv"), include_bytes!("unmesh.frag.spv")),
    // From sources with the hash 6a2abc59bce82f37.
    ("unmesh-cues", include_bytes!("unmesh-cues.vert.spv"), include_bytes!("unmesh-cues.frag.spv")),
    // From sources with the hash 3ba7b3ba5a324b45.
    ("unmesh-find", include_bytes!("unmesh-find.vert.spv"), include_bytes!("unmesh-find.frag.spv")),
    // From sources with the hash b497f82fca81fe6b.
    ("unmesh-sum", include_bytes!("unmesh-sum.vert.spv"), include_bytes!("unmesh-sum.frag.spv")),
]
