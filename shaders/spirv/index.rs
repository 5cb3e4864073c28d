// Written by `cargo xtask shaders`. Do not edit.
&[
    // From sources with the hash 648a6f9fd811018f.
    ("cut", include_bytes!("cut.vert.spv"), include_bytes!("cut.frag.spv")),
    // From sources with the hash a545a15fc4dd23d2.
    ("nearest", include_bytes!("nearest.vert.spv"), include_bytes!("nearest.frag.spv")),
]
