// Written by `cargo xtask shaders`. Do not edit.
&[
    // From sources with the hash 9a38196a9621e834.
    ("cut", include_bytes!("cut.vert.spv"), include_bytes!("cut.frag.spv")),
    // From sources with the hash 071cfe5f555878c1.
    ("nearest", include_bytes!("nearest.vert.spv"), include_bytes!("nearest.frag.spv")),
]
