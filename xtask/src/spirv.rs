//! The SPIR-V of the Vulkan back end, and its index.
//!
//! The index holds a hash of what each pass was compiled from, so it takes no compiler to see
//! that the SPIR-V is stale.

use retrocut_export::{File, Stages, pack};

use crate::checkout;

/// The vertex and the fragment shader of a pass.
pub fn paths(name: &str) -> [String; 2] {
    ["vert", "frag"].map(|stage| format!("shaders/spirv/{name}.{stage}.spv"))
}

pub fn all_paths() -> impl Iterator<Item = String> {
    pack::vulkan_sources().into_iter().flat_map(|(name, _)| paths(name))
}

/// The table that `src/vulkan/pipelines.rs` includes.
pub fn index() -> File {
    let mut text = String::from("// Written by `cargo xtask shaders`. Do not edit.\n&[\n");
    for (name, stages) in pack::vulkan_sources() {
        let [vertex, fragment] =
            ["vert", "frag"].map(|s| format!("include_bytes!(\"{name}.{s}.spv\")"));
        text += &format!("    // From sources with the hash {:016x}.\n", hash(&stages));
        text += &format!("    (\"{name}\", {vertex}, {fragment}),\n");
    }
    File { path: "shaders/spirv/index.rs".into(), text: text + "]\n" }
}

pub fn is_current() -> bool {
    checkout::is_current(&index()) && all_paths().all(|path| checkout::path(&path).exists())
}

/// FNV-1a, which unlike the standard library's hasher is the same in every release.
fn hash(Stages { vertex, fragment }: &Stages) -> u64 {
    vertex.bytes().chain(fragment.bytes()).fold(0xCBF2_9CE4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    })
}
