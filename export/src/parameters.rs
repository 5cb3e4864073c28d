//! A filter's parameters as shader text.

use retrocut::{Parameter, ParameterKind};

use crate::program::Draw;

/// RetroArch drops a parameter whose label is longer.
const LONGEST_LABEL: usize = 63;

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

/// The hosts' files use `ALIGN`, whether or not the filter has it.
fn default_alignment(draw: &Draw) -> &'static str {
    let has_it = draw.stage.filter().parameters.iter().any(|parameter| parameter.name == "align");
    if has_it { "" } else { "#define ALIGN 0.0\n" }
}

/// The pragmas, the `PARAMETERS` that a host's file expands, and a name for each parameter.
/// `declare` writes one variable, and `owner` goes before its id where it is used.
pub(crate) fn live(draw: &Draw, owner: &str, declare: fn(&Parameter) -> String) -> String {
    if !draw.live {
        return fixed(draw) + "#define PARAMETERS\n";
    }
    let parameters = draw.stage.filter().parameters;
    let mut text: String = parameters.iter().map(pragma).collect();
    text += "#define PARAMETERS";
    text.extend(parameters.iter().map(|parameter| format!(" {}", declare(parameter))));
    text += "\n";
    text.extend(parameters.iter().map(|p| format!("#define {} {owner}{}\n", constant(p), id(p))));
    text + default_alignment(draw)
}

fn pragma(parameter: &Parameter) -> String {
    let (choices, [min, max, step]) = match parameter.kind {
        ParameterKind::Number { min, max, step } => (String::new(), [min, max, step]),
        ParameterKind::Choice(words) => {
            (format!(" ({})", words.join("/")), [0.0, (words.len() - 1) as f32, 1.0])
        }
        _ => (" (off/on)".into(), [0.0, 1.0, 1.0]),
    };
    let mut label = format!("retrocut: {}{choices}", parameter.name.replace('_', " "));
    label.truncate(LONGEST_LABEL);
    let numbers = [parameter.default, min, max, step].map(float).join(" ");
    format!("#pragma parameter {} \"{label}\" {numbers}\n", id(parameter))
}
