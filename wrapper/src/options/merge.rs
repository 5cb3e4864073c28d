//! Adding our options to the core's, in each of the five forms that libretro has for them.
//!
//! Translations are matched to the English list by key, so they are passed on as they are.

use std::ffi::{CStr, CString, c_void};
use std::{mem, ptr};

use libretro_rs::sys::*;
use retrocut_libretro::{Environment, c_text};

use super::menu::{self, Entry};

const CATEGORY: &CStr = c"retrocut";
const CATEGORY_HELP: &CStr = c"The video filter that this core's frames go through.";

/// The form in which a core declares its options. Each has its own environment command.
#[derive(Clone, Copy, PartialEq)]
#[repr(u32)]
pub enum Form {
    Version0 = RETRO_ENVIRONMENT_SET_VARIABLES,
    Version1 = RETRO_ENVIRONMENT_SET_CORE_OPTIONS,
    Translated1 = RETRO_ENVIRONMENT_SET_CORE_OPTIONS_INTL,
    Version2 = RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2,
    Translated2 = RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2_INTL,
}

impl Form {
    pub fn of(command: u32) -> Option<Self> {
        [Self::Version0, Self::Version1, Self::Translated1, Self::Version2, Self::Translated2]
            .into_iter()
            .find(|form| *form as u32 == command)
    }

    pub(super) fn newest(version: u32) -> Self {
        [Self::Version0, Self::Version1, Self::Version2][version.min(2) as usize]
    }
}

/// The core's options and then ours. Only the lists of its form are filled.
pub(super) struct Merged {
    form: Form,
    version_0: Vec<retro_variable>,
    version_1: Vec<retro_core_option_definition>,
    version_2: Vec<retro_core_option_v2_definition>,
    categories: Vec<retro_core_option_v2_category>,
    translation: *mut c_void,
    /// These two own the strings that the lists above point to.
    entries: Vec<Entry>,
    version_0_texts: Vec<CString>,
}

// SAFETY: the pointers are followed only by the frontend.
unsafe impl Send for Merged {}

impl Merged {
    /// # Safety
    /// `data` must be null, or a declaration in this form.
    pub unsafe fn new(form: Form, data: *const c_void) -> Self {
        let entries = menu::entries();
        let mut merged = Self {
            form,
            version_0: Vec::new(),
            version_1: Vec::new(),
            version_2: Vec::new(),
            categories: Vec::new(),
            translation: ptr::null_mut(),
            version_0_texts: entries.iter().map(version_0_text).collect(),
            entries,
        };
        // SAFETY: the caller's promise. Both translated forms are a pair of pointers.
        unsafe {
            let english = match (form, data.cast::<[*mut c_void; 2]>()) {
                (Form::Translated1 | Form::Translated2, pair) if !pair.is_null() => {
                    merged.translation = (*pair)[1];
                    (*pair)[0]
                }
                _ => data,
            };
            match form {
                Form::Version0 => merged.fill_version_0(english.cast()),
                Form::Version1 | Form::Translated1 => merged.fill_version_1(english.cast()),
                Form::Version2 | Form::Translated2 => merged.fill_version_2(english.cast()),
            }
        }
        merged
    }

    /// Declares the merged options to the frontend, and returns its answer.
    ///
    /// # Safety
    /// The core's declaration must still be valid, as the lists point to its strings.
    pub unsafe fn send(&mut self, environment: Environment) -> bool {
        let mut version_2 = retro_core_options_v2 {
            categories: self.categories.as_mut_ptr(),
            definitions: self.version_2.as_mut_ptr(),
        };
        let english: *mut c_void = match self.form {
            Form::Version0 => self.version_0.as_mut_ptr().cast(),
            Form::Version1 | Form::Translated1 => self.version_1.as_mut_ptr().cast(),
            Form::Version2 | Form::Translated2 => (&raw mut version_2).cast(),
        };
        let mut pair = [english, self.translation];
        let is_translated = matches!(self.form, Form::Translated1 | Form::Translated2);
        let data = if is_translated { pair.as_mut_ptr().cast() } else { english };
        // SAFETY: the form's type.
        unsafe { environment.call(self.form as u32, data) }
    }

    unsafe fn fill_version_0(&mut self, theirs: *const retro_variable) {
        let ours = (self.entries.iter().zip(&self.version_0_texts))
            .map(|(entry, text)| retro_variable { key: entry.key.as_ptr(), value: text.as_ptr() });
        // SAFETY: the promise made to `new`.
        self.version_0 = unsafe { joined(theirs, |entry| entry.key.is_null(), ours) };
    }

    unsafe fn fill_version_1(&mut self, theirs: *const retro_core_option_definition) {
        let ours = self.entries.iter().map(|entry| retro_core_option_definition {
            key: entry.key.as_ptr(),
            desc: entry.label.as_ptr(),
            info: entry.help.as_ptr(),
            values: value_array(entry),
            default_value: entry.default.as_ptr(),
        });
        // SAFETY: the promise made to `new`.
        self.version_1 = unsafe { joined(theirs, |entry| entry.key.is_null(), ours) };
    }

    unsafe fn fill_version_2(&mut self, theirs: *const retro_core_options_v2) {
        let ours = self.entries.iter().map(|entry| retro_core_option_v2_definition {
            key: entry.key.as_ptr(),
            desc: entry.label.as_ptr(),
            desc_categorized: entry.label.as_c_str()[menu::LABEL_PREFIX.len()..].as_ptr(),
            info: entry.help.as_ptr(),
            info_categorized: ptr::null(),
            category_key: CATEGORY.as_ptr(),
            values: value_array(entry),
            default_value: entry.default.as_ptr(),
        });
        let (key, info) = (CATEGORY.as_ptr(), CATEGORY_HELP.as_ptr());
        let category = [retro_core_option_v2_category { key, desc: key, info }];
        // SAFETY: the promise made to `new`.
        unsafe {
            let (definitions, categories) = (theirs.as_ref())
                .map_or_else(Default::default, |theirs| (theirs.definitions, theirs.categories));
            self.version_2 = joined(definitions, |entry| entry.key.is_null(), ours);
            self.categories = joined(categories, |entry| entry.key.is_null(), category);
        }
    }
}

/// The core's list, then ours, then the all-null entry that ends a list.
///
/// # Safety
/// `theirs` must be null or a list with an entry that `is_end`. `T` must hold only pointers.
unsafe fn joined<T: Copy>(
    theirs: *const T,
    is_end: impl Fn(&T) -> bool,
    ours: impl IntoIterator<Item = T>,
) -> Vec<T> {
    // SAFETY: the caller's promise.
    unsafe {
        c_text::list(theirs, is_end).iter().copied().chain(ours).chain([mem::zeroed()]).collect()
    }
}

/// An option as version 0 describes it: `Label; default|other|other`.
fn version_0_text(entry: &Entry) -> CString {
    let mut values: Vec<_> = entry.values.iter().map(CString::as_bytes).collect();
    let default = values.iter().position(|value| *value == entry.default.as_bytes());
    values.rotate_left(default.unwrap_or(0));
    c_text::from_bytes([entry.label.as_bytes(), b"; ", &values.join(&b'|')].concat())
}

/// An entry's values as libretro's fixed-size array, which must end with a null value.
fn value_array<const COUNT: usize>(entry: &Entry) -> [retro_core_option_value; COUNT] {
    std::array::from_fn(|index| {
        let value = entry.values.get(index).filter(|_| index < COUNT - 1);
        retro_core_option_value {
            value: value.map_or(ptr::null(), |value| value.as_ptr()),
            label: ptr::null(),
        }
    })
}
