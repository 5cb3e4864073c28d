//! The options, as they follow from the declarations of the filters.

use std::ffi::{CStr, CString};

use retrocut::{Chain, FILTERS, Parameter, ParameterKind};
use retrocut_libretro::c_text::from_bytes;

pub const FILTER: &CStr = c"retrocut_filter";
pub const SCALE: &CStr = c"retrocut_scale";
pub const BACKEND: &CStr = c"retrocut_backend";
pub const THREADED: &CStr = c"retrocut_threaded";

pub const DEFAULT_FILTER: &str = "cut-2d";
pub const NO_FILTER: &str = "off";
pub const BACKENDS: [&str; 2] = ["cpu", "vulkan"];
pub const SWITCH: [&str; 2] = ["off", "on"];
/// The value that leaves a parameter as the profile has it.
pub const UNSET: &str = "default";
/// Frontends with no categories list these options among the core's own.
pub const LABEL_PREFIX: &str = "retrocut: ";

pub struct Entry {
    pub key: CString,
    pub label: CString,
    pub help: CString,
    pub values: Vec<CString>,
    pub default: CString,
}

impl Entry {
    fn new(key: &CStr, label: &str, help: &str, values: &[impl AsRef<str>], default: &str) -> Self {
        Self {
            key: key.into(),
            label: from_bytes(format!("{LABEL_PREFIX}{label}")),
            help: from_bytes(help),
            values: values.iter().map(|value| from_bytes(value.as_ref())).collect(),
            default: from_bytes(default),
        }
    }
}

pub fn entries() -> Vec<Entry> {
    let scale = Entry::new(
        SCALE,
        "Scale",
        "How many times larger than the core's frame the filtered one is, up to 2048 pixels a \
         side. Lower is faster. Integer Scale takes whole multiples of the filtered frame, so it \
         can shrink the picture. If the bare core fills the screen at 6x, take 2, 3 or 6 here.",
        &["1", "2", "3", "4", "5", "6", "7", "8"],
        "4",
    );
    let backend = Entry::new(
        BACKEND,
        "Run on",
        "'vulkan' filters on the graphics card. It needs a frontend that runs on Vulkan, and the \
         game must be loaded with it chosen; otherwise the CPU is used.",
        &BACKENDS,
        "cpu",
    );
    let threaded = Entry::new(
        THREADED,
        "Threaded",
        "Filters one frame on the CPU while the core emulates the next. It is faster, and shows \
         the picture one frame later.",
        &SWITCH,
        "off",
    );
    let sharpness = parameters().into_iter().map(parameter);
    [filter(), scale].into_iter().chain(sharpness).chain([backend, threaded]).collect()
}

fn filter() -> Entry {
    let choices = Chain::menu();
    let help: String = choices.iter().map(|(name, about)| format!(" {name}: {about}.")).collect();
    let names: Vec<_> = choices.iter().map(|(name, _)| *name).chain([NO_FILTER]).collect();
    Entry::new(
        FILTER,
        "Filter",
        &format!("What each frame goes through.{help}"),
        &names,
        DEFAULT_FILTER,
    )
}

/// The parameters that have an option, each name once.
pub fn parameters() -> Vec<&'static Parameter> {
    let mut found: Vec<&Parameter> = Vec::new();
    for parameter in FILTERS.iter().flat_map(|filter| filter.parameters) {
        let is_new = found.iter().all(|other| other.name != parameter.name);
        if is_new && parameter.name.starts_with("sharpness") {
            found.push(parameter);
        }
    }
    found
}

/// The same key as in a `.filt` file.
pub fn key(parameter: &Parameter) -> CString {
    from_bytes(format!("retrocut_{}", parameter.name))
}

fn parameter(parameter: &'static Parameter) -> Entry {
    const STEPS: u8 = 10;
    let mut values = vec![UNSET.to_owned()];
    if let ParameterKind::Number { min, max, .. } = parameter.kind {
        let at = |step| min + (max - min) * f32::from(step) / f32::from(STEPS);
        values.extend((0..=STEPS).map(|step| parameter.format((at(step) * 1e3).round() / 1e3)));
    }
    let has_it = |own: &[Parameter]| own.iter().any(|own| own.name == parameter.name);
    let users: Vec<_> = FILTERS.iter().filter(|f| has_it(f.parameters)).map(|f| f.name).collect();
    let (summary, users) = (parameter.summary, users.join(" and "));
    let help = format!("{summary}, for {users}. '{UNSET}' is the profile's own.");
    let label = parameter.name.replacen('s', "S", 1).replace('_', " ");
    Entry::new(&key(parameter), &format!("{label} ({users})"), &help, &values, UNSET)
}
