//! A draw's parameters and sizes as shader text.

use retrocut::{Parameter, ParameterKind};

use crate::program::Draw;

/// The id in presets. Its prefix keeps it apart from those of presets that users append.
pub(crate) fn id(parameter: &Parameter) -> String {
    format!("retrocut_{}", parameter.name)
}

/// The name in a filter's source.
pub(crate) fn constant(parameter: &Parameter) -> String {
    parameter.name.to_uppercase()
}

/// A number that GLSL ES 1.00 reads as a float.
pub(crate) fn float(value: f32) -> String {
    format!("{value:?}")
}

/// Defines each parameter as its present value.
pub(crate) fn fixed(draw: &Draw) -> String {
    let define = |(parameter, value)| format!("#define {} {}\n", constant(parameter), float(value));
    draw.stage.values().map(define).collect::<String>() + default_alignment(draw)
}

/// A preset's pass is not told the size of its stage's input, nor the size before the scaler. It
/// works them out from the sizes that it is told, with these ratios.
pub(crate) fn size_ratios(draw: &Draw) -> String {
    let define =
        |name, [x, y]: [f32; 2]| format!("#define {name} vec2({}, {})\n", float(x), float(y));
    define("STAGE_OVER_SOURCE", draw.stage_over_source)
        + &define("UNSCALED_OVER_FRAME", draw.unscaled_over_frame)
}

/// The hosts' files use `ALIGN`, whether or not the filter has it.
pub(crate) fn default_alignment(draw: &Draw) -> &'static str {
    let has_it = draw.stage.filter().parameters.iter().any(|parameter| parameter.name == "align");
    if has_it { "" } else { "#define ALIGN 0.0\n" }
}

/// The lines that put the parameters in a host's menu, but for those named in `except`.
pub(crate) fn pragmas(draw: &Draw, except: &[&str]) -> String {
    let parameters = draw.stage.filter().parameters.iter();
    let listed = parameters.filter(|p| draw.adjustable && !except.contains(&p.name));
    listed.map(|parameter| pragma(parameter, &id(parameter), parameter.default)).collect()
}

/// Defines `PARAMETERS`, which a host's file expands to declare the uniforms, and a macro for each
/// parameter. `declare` writes one uniform. `block` is the prefix with which a shader reads one.
pub(crate) fn uniforms(draw: &Draw, block: &str, declare: fn(&Parameter) -> String) -> String {
    if !draw.adjustable {
        return fixed(draw) + "#define PARAMETERS\n";
    }
    let parameters = draw.stage.filter().parameters;
    let mut text = String::from("#define PARAMETERS");
    text.extend(parameters.iter().map(|parameter| format!(" {}", declare(parameter))));
    text += "\n";
    text.extend(parameters.iter().map(|p| format!("#define {} {block}{}\n", constant(p), id(p))));
    text + default_alignment(draw)
}

/// The minimum, the maximum and the step in a host's menu.
pub(crate) fn range(parameter: &Parameter) -> [f32; 3] {
    match parameter.kind {
        ParameterKind::Number { min, max, step } => [min, max, step],
        ParameterKind::Choice(words) => [0.0, (words.len() - 1) as f32, 1.0],
        _ => [0.0, 1.0, 1.0],
    }
}

/// The line that puts a parameter in a host's menu.
pub(crate) fn pragma(parameter: &Parameter, id: &str, default: f32) -> String {
    let [min, max, step] = range(parameter);
    let numbers = [default, min, max, step].map(float).join(" ");
    format!("#pragma parameter {id} \"{}\" {numbers}\n", parameter.label)
}
