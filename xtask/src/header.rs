//! `cargo xtask header`: generates the C header from the Rust functions of the C API.

use anyhow::Result;
use cbindgen::{Builder, Config, DocumentationStyle, Language};
use retrocut_export::File;

use crate::checkout;

const TEMPLATE: &str = include_str!("header.h.in");

/// The Rust and C names of the types that the Vulkan and libretro headers define.
const EXTERNAL_TYPES: [(&str, &str); 3] = [
    ("GetInstanceProcAddr", "PFN_vkGetInstanceProcAddr"),
    ("RetroImage", "struct retro_vulkan_image"),
    ("RetroInterface", "struct retro_hw_render_interface_vulkan"),
];

pub fn generate() -> Result<()> {
    let file = header()?;
    checkout::write(&file.path, file.text)
}

fn header() -> Result<File> {
    let text = TEMPLATE
        .replace("\r\n", "\n")
        .replace("@CORE@", &declarations(&["status", "frames", "filter", "entry"])?)
        .replace("@VULKAN@", &declarations(&["vulkan"])?);
    Ok(File { path: "include/retrocut.h".into(), text })
}

fn declarations(modules: &[&str]) -> Result<String> {
    let mut config = Config {
        language: Language::C,
        no_includes: true,
        usize_is_size_t: true,
        documentation_style: DocumentationStyle::C99,
        ..Config::default()
    };
    config.export.rename = EXTERNAL_TYPES.map(|(rust, c)| (rust.into(), c.into())).into();
    config.export.exclude = EXTERNAL_TYPES.map(|(rust, _)| rust.into()).into();
    let builder = modules.iter().fold(Builder::new().with_config(config), |builder, module| {
        builder.with_src(checkout::path(&format!("src/ffi/api/{module}.rs")))
    });
    let mut text = Vec::new();
    builder.generate()?.write(&mut text);
    Ok(String::from_utf8(text)?.trim().into())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_header_is_current() {
        assert!(crate::checkout::is_current(&super::header().unwrap()), "run cargo xtask header");
    }
}
