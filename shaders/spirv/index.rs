// Written by `cargo xtask shaders`. Do not edit.
&[
    // From sources with the hash 185873627419a70f.
    ("cut", include_bytes!("cut.vert.spv"), include_bytes!("cut.frag.spv")),
    // From sources with the hash 9e5492a1eb9ec81a.
    ("nearest", include_bytes!("nearest.vert.spv"), include_bytes!("nearest.frag.spv")),
]
