//! Compiling SPIR-V with shaderc, which is built only when there is something to compile.

use anyhow::{Context, Result};

/// Writes every pass's SPIR-V, and then the index.
#[cfg(feature = "shaderc")]
pub fn compile() -> Result<()> {
    use shaderc::{CompileOptions, Compiler, EnvVersion, OptimizationLevel, ShaderKind, TargetEnv};

    use crate::{checkout, spirv};

    let (compiler, mut options) = (Compiler::new()?, CompileOptions::new()?);
    options.set_target_env(TargetEnv::Vulkan, EnvVersion::Vulkan1_0 as u32);
    options.set_optimization_level(OptimizationLevel::Performance);
    options.set_warnings_as_errors();
    let mut compiled = Vec::new();
    for (name, stages) in retrocut_export::pack::vulkan_sources() {
        let texts = [(ShaderKind::Vertex, stages.vertex), (ShaderKind::Fragment, stages.fragment)];
        for ((kind, text), path) in texts.into_iter().zip(spirv::paths(name)) {
            let code = compiler
                .compile_into_spirv(&text, kind, name, "main", Some(&options))
                .with_context(|| {
                    format!("{}shaders/{name}.slang does not compile", with_line_numbers(&text))
                })?;
            compiled.push((path, code));
        }
    }
    compiled.iter().try_for_each(|(path, code)| checkout::write(path, code.as_binary_u8()))?;
    let index = spirv::index();
    checkout::write(&index.path, index.text)
}

/// Numbers the lines of a shader, because an error's line number refers to this expanded text.
#[cfg(feature = "shaderc")]
fn with_line_numbers(text: &str) -> String {
    (1..)
        .zip(text.lines())
        .fold("\n".into(), |all, (number, line)| format!("{all}{number:4} {line}\n"))
}

/// This build lacks shaderc, so it rebuilds the task with it and runs that.
#[cfg(not(feature = "shaderc"))]
pub fn compile() -> Result<()> {
    use std::env;

    let feature = if ["SHADERC_LIB_DIR", "VULKAN_SDK"].iter().any(|key| env::var_os(key).is_some())
    {
        "shaderc"
    } else {
        eprintln!("Building shaderc needs cmake and takes 15 minutes, once. To use a built one,");
        eprintln!("set SHADERC_LIB_DIR to the folder of libshaderc_combined.a.");
        "shaderc-from-source"
    };
    let status = crate::cargo::command()
        .args(["run", "--quiet", "--package", "xtask", "--features", feature, "--", "shaders"])
        .status()
        .context("cannot start cargo")?;
    anyhow::ensure!(status.success(), "the SPIR-V was not compiled");
    Ok(())
}
