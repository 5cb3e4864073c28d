//! Every shader through the compilers of the platforms that cannot run here.

use std::fs;
use std::path::Path;
use std::process::Command;

use retrocut::Chain;
use retrocut_export::{Stages, Target};
use retrocut_testkit::{paths, shaders, suite::Suite};

pub fn add(suite: &mut Suite) {
    let tools = ["glslangValidator", "spirv-cross", "spirv-val"].map(paths::program);
    for path in
        [paths::shipped("shaders", "slang"), paths::shipped("shaders/slang", "slang")].concat()
    {
        let name = format!("{}_translates_to_hlsl_and_msl", path.file_name().unwrap().display());
        suite.add(&name, &tools, move || translates(&Stages::split(&preprocess(&path))));
    }
    for path in paths::shipped("shaders/glsl", "glsl") {
        let name = format!("{}_links_in_every_dialect", path.file_name().unwrap().display());
        suite.add(&name, &tools, move || {
            let stages = crate::legacy::stages(&fs::read_to_string(path).unwrap());
            links_as_es_100(&stages);
            for version in ["110", "330 core", "300 es"] {
                link(&stages, version);
            }
        });
    }
    suite.add("libretrodroid_exports_link_as_es_100", &tools, || {
        for files in shaders::chains().iter().flat_map(|c| Target::LibretroDroid.export(c, "chain"))
        {
            for [vertex, fragment] in files[2..].as_chunks().0 {
                let stages =
                    Stages { vertex: vertex.text.clone(), fragment: fragment.text.clone() };
                link(&stages, "100");
                let fragment = crate::libretrodroid::without_derivatives(stages.fragment);
                links_as_es_100(&Stages { fragment, ..stages });
            }
        }
    });
    suite.add(
        "the_libretrodroid_export_compiles_as_its_guide_says",
        &[paths::program("c++")],
        compiles_as_cpp,
    );
    suite.add("the_embedded_spirv_is_valid_for_vulkan_1_0", &tools, || {
        for path in paths::shipped("shaders/spirv", "spv") {
            run(
                &paths::checkout(""),
                "spirv-val",
                &["--target-env", "vulkan1.0", path.to_str().unwrap()],
            );
        }
    });
    suite.add("cut_reads_four_texels_outside_its_loop_for_shrinking", &tools, || {
        let listing = run(&paths::checkout("shaders/spirv"), "spirv-dis", &["cut.frag.spv"]);
        let count = |operation| listing.matches(operation).count();
        assert_eq!(count("OpImageSample") + count("OpImageFetch"), 4 + 1);
        assert_eq!([count("OpLoopMerge"), count("OpFunctionCall")], [1, 0]);
    });
}

/// Returns standard output.
fn run(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).current_dir(folder).args(arguments).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{program} {arguments:?}\n{out}{err}");
    out
}

/// Follows the includes on disk, as RetroArch does.
fn preprocess(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().filter(|line| !line.starts_with("#pragma parameter"));
    let expand = |line: &str| match line.strip_prefix("#include ") {
        Some(name) => preprocess(&path.with_file_name(name.trim_matches('"'))),
        None => format!("{line}\n"),
    };
    lines.map(expand).collect()
}

fn translates(stages: &Stages) {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for (stage, text) in [("vert", &stages.vertex), ("frag", &stages.fragment)] {
        let source = format!("pass.{stage}");
        fs::write(folder.join(&source), text).unwrap();
        run(folder, "glslangValidator", &["-V", &source, "-o", "pass.spv"]);
        assert!(run(folder, "spirv-cross", &["pass.spv", "--msl"]).contains("main0"));
        // Direct3D 10 has the oldest shader model that RetroArch asks for.
        run(
            folder,
            "spirv-cross",
            &["pass.spv", "--hlsl", "--shader-model", "40", "--output", "pass.hlsl"],
        );
        run(
            folder,
            "glslangValidator",
            &["-V", "-D", "-S", stage, "-e", "main", "pass.hlsl", "-o", "back.spv"],
        );
    }
}

/// With no extension and with high precision, and then as on a GPU whose fragments lack it.
fn links_as_es_100(stages: &Stages) {
    assert!(!stages.vertex.contains("#extension") && !stages.fragment.contains("#extension"));
    let folder = link(stages, "100");
    let fragment = run(folder.path(), "glslangValidator", &["-E", "pass.frag"]);
    assert!(fragment.contains("precision highp float") && !fragment.contains("mediump"));

    let old = |text: &str| text.replace("GL_FRAGMENT_PRECISION_HIGH", "NOT_DEFINED");
    let folder =
        link(&Stages { vertex: old(&stages.vertex), fragment: old(&stages.fragment) }, "100");
    assert!(!run(folder.path(), "glslangValidator", &["-E", "pass.frag"]).contains("highp"));
}

fn link(stages: &Stages, version: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (file, text) in [("pass.vert", &stages.vertex), ("pass.frag", &stages.fragment)] {
        fs::write(folder.path().join(file), format!("#version {version}\n{text}")).unwrap();
    }
    run(folder.path(), "glslangValidator", &["-l", "pass.vert", "pass.frag"]);
    folder
}

fn compiles_as_cpp() {
    const PROGRAM: &str = r#"
#include <string>
#include <vector>
struct Pass { std::string vertex, fragment; bool linear; float scale; };
struct Chain { std::vector<Pass> passes; bool linearTexture; };
enum class Type { SHADER_RETROCUT };
struct Environment {
    static Environment& getInstance() { static Environment one; return one; }
    bool isBottomLeftOrigin() const { return true; }
};
Chain shader() {
    switch (Type::SHADER_RETROCUT) {
        #include "case.inc"
    }
    return {};
}
int main() {
    return shader().passes.size() != 1 || shader().passes[0].fragment.find("define BOTTOM_UP") != 1;
}
"#;
    let folder = tempfile::tempdir().unwrap();
    crate::write(Target::LibretroDroid, &Chain::default(), folder.path());
    let guide = fs::read_to_string(folder.path().join("chain.md")).unwrap();
    let code: Vec<_> = guide.lines().filter(|line| line.starts_with("       ")).collect();
    fs::write(folder.path().join("case.inc"), code.join("\n")).unwrap();
    fs::write(folder.path().join("main.cpp"), PROGRAM).unwrap();
    run(folder.path(), "c++", &["-std=c++17", "-Wall", "-Werror", "main.cpp", "-o", "main"]);
    run(folder.path(), folder.path().join("main").to_str().unwrap(), &[]);
}
