//! The options, as they follow from the declarations of the filters.

use std::ffi::{CStr, CString};

use retrocut::{Chain, FILTERS, Parameter, ParameterKind, Part, Size};
use retrocut_libretro::c_text::from_bytes;

use crate::minarch::{self, Screen};

pub const PREPARE: &CStr = c"retrocut_prepare";
pub const FILTER: &CStr = c"retrocut_filter";
pub const FINISH: &CStr = c"retrocut_finish";
pub const SCALE: &CStr = c"retrocut_scale";
pub const SIZE: &CStr = c"retrocut_size";
pub const BACKEND: &CStr = c"retrocut_backend";
pub const THREADED: &CStr = c"retrocut_threaded";

pub const NO_FILTER: &str = "off";
/// Values of [`FILTER`] that have no scaler. Players' option files have them.
const FILTERS_OF_OTHER_PARTS: [&str; 2] = ["dedither", "quantize"];
/// The value of [`SCALE`] that fits the game to the screen. Only minarch has it.
pub const TO_SCREEN: &str = "screen";
/// The value of [`SIZE`] that leaves the size to [`SCALE`].
pub const BY_SCALE: &str = "scale";
/// What a value of [`SIZE`] starts with if the frame is to keep the game's aspect ratio.
pub const FIT: &str = "fit-";
/// The screens of common handhelds and televisions.
const SCREENS: [&str; 9] = [
    "320x240",
    "640x480",
    "720x480",
    "720x720",
    "752x560",
    "1024x768",
    "1280x720",
    "1280x960",
    "1920x1080",
];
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

    fn with_default_first(mut self) -> Self {
        let default = self.values.iter().position(|value| *value == self.default);
        self.values.rotate_left(default.unwrap_or(0));
        self
    }
}

/// Most of minarch's devices have slow processors, on which CUT would take half of a frame's time.
pub fn default_filter() -> &'static str {
    if minarch::is_frontend() { "sharp" } else { "cut-2d" }
}

pub fn entries() -> Vec<Entry> {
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
    let prepare =
        part(PREPARE, "Prepare", Part::Prepare, "What is done before the picture is scaled.");
    let finish = part(FINISH, "Finish", Part::Finish, "What is done after the picture is scaled.");
    let parameters = parameters().into_iter().map(parameter);
    let picture = [filter(), scale(), size(), prepare, finish];
    let all = picture.into_iter().chain(parameters).chain([backend, threaded]);
    if !minarch::is_frontend() {
        return all.collect();
    }
    // minarch has no Vulkan, and reads a value that it does not know as the first of the list.
    all.filter(|entry| *entry.key != *BACKEND).map(Entry::with_default_first).collect()
}

fn scale() -> Entry {
    const FACTORS: [&str; 8] = ["1", "2", "3", "4", "5", "6", "7", "8"];
    if minarch::is_frontend() {
        let help = "The filtered frame's size, as a multiple of the core's. 'screen' is the largest \
                    that fits the screen, and replaces any that does not fit. Lower is faster.";
        return Entry::new(SCALE, "Scale", help, &[&[TO_SCREEN][..], &FACTORS].concat(), TO_SCREEN);
    }
    let help = "How many times larger than the core's frame the filtered one is, up to 2048 pixels a \
                side. Lower is faster. Integer Scale takes whole multiples of the filtered frame, so \
                it can shrink the picture. If the bare core fills the screen at 6x, take 2, 3 or 6 \
                here.";
    Entry::new(SCALE, "Scale", help, &FACTORS, "4")
}

/// An option whose values are the names of `choices` and [`NO_FILTER`].
fn one_of(key: &CStr, label: &str, help: &str, choices: &[(&str, &str)], default: &str) -> Entry {
    // minarch copies a help text into 512 bytes on its stack, with no check.
    let described = choices.iter().filter(|_| !minarch::is_frontend());
    let about: String = described.map(|(name, about)| format!(" {name}: {about}.")).collect();
    let names: Vec<_> = choices.iter().map(|(name, _)| *name).chain([NO_FILTER]).collect();
    Entry::new(key, label, &format!("{help}{about}"), &names, default)
}

fn part(key: &CStr, label: &str, part: Part, help: &str) -> Entry {
    let filters = FILTERS.iter().filter(|filter| filter.in_menus && filter.part == part);
    let choices: Vec<_> = filters.flat_map(|filter| filter.choices()).collect();
    one_of(key, label, help, &choices, NO_FILTER)
}

/// The scalers and the ready-made chains.
fn filter() -> Entry {
    let has_own_option = |name: &str| {
        let mut others = FILTERS.iter().filter(|filter| !filter.is_scaler());
        others.any(|filter| filter.choices().any(|(choice, _)| choice == name))
    };
    let mut choices = Chain::menu();
    choices.retain(|(name, _)| !has_own_option(name) || FILTERS_OF_OTHER_PARTS.contains(name));
    one_of(FILTER, "Filter", "How the picture is scaled.", &choices, default_filter())
}

fn size() -> Entry {
    let screens = minarch::screen().map_or_else(|| SCREENS.map(String::from).into(), sizes_within);
    let fixed = screens.into_iter().flat_map(|screen| [format!("{FIT}{screen}"), screen]);
    let values: Vec<_> = std::iter::once(BY_SCALE.to_owned()).chain(fixed).collect();
    let help = format!(
        "A fixed size for the filtered frame, in place of Scale. Take '{FIT}' with your screen's \
         size: the frame then keeps the game's aspect ratio, and is shown pixel for pixel. A size \
         without '{FIT}' is exact, for a frontend that stretches the game over the screen."
    );
    Entry::new(SIZE, "Output size", &help, &values, BY_SCALE)
}

/// Those of [`SCREENS`] that are smaller than `screen`, and then its own size.
fn sizes_within(screen: Screen) -> Vec<String> {
    let fits = |size: Size| size.width() <= screen.size[0] && size.height() <= screen.size[1];
    let own = screen.to_string();
    let smaller = SCREENS.into_iter().filter(|name| *name != own && name.parse().is_ok_and(fits));
    smaller.map(String::from).chain([own.clone()]).collect()
}

/// The parameters that have an option, each name once.
pub fn parameters() -> Vec<&'static Parameter> {
    let mut found: Vec<&Parameter> = Vec::new();
    for parameter in FILTERS.iter().flat_map(|filter| filter.parameters) {
        let is_new = found.iter().all(|other| other.name != parameter.name);
        if is_new && ["sharpness", "strength"].iter().any(|name| parameter.name.starts_with(name)) {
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
    let help = format!("{summary}, for {users}. '{UNSET}' is the filter's own.");
    let label = parameter.name.replacen('s', "S", 1).replace('_', " ");
    Entry::new(&key(parameter), &format!("{label} ({users})"), &help, &values, UNSET)
}
