//! The keys of libretro's keyboard: their names, and the events that pressing them causes.

use libretro_rs::sys::*;

const KEY_COUNT: u32 = retro_key_RETROK_LAST;

/// Runs of keys with consecutive codes, each with its first code. The names are those of
/// `enum retro_key`. A letter or a digit is its own name, and its code is its ASCII code.
const NAMED_KEYS: [(u32, &str); 11] = [
    (8, "backspace tab"),
    (12, "clear return"),
    (19, "pause"),
    (27, "escape"),
    (32, "space exclaim quotedbl hash dollar"),
    (38, "ampersand quote leftparen rightparen asterisk plus comma minus period slash"),
    (58, "colon semicolon less equals greater question at"),
    (91, "leftbracket backslash rightbracket caret underscore backquote"),
    (123, "leftbrace bar rightbrace tilde delete"),
    (
        256,
        "kp0 kp1 kp2 kp3 kp4 kp5 kp6 kp7 kp8 kp9 kp_period kp_divide kp_multiply kp_minus kp_plus \
         kp_enter kp_equals up down right left insert home end pageup pagedown f1 f2 f3 f4 f5 f6 f7 \
         f8 f9 f10 f11 f12 f13 f14 f15",
    ),
    (
        300,
        "numlock capslock scrollock rshift lshift rctrl lctrl ralt lalt rmeta lmeta lsuper rsuper \
         mode compose help print sysreq break menu power euro undo oem_102",
    ),
];

/// What keyboards print on some of those keys.
const ALIASES: [(&str, u32); 6] = [
    ("enter", retro_key_RETROK_RETURN),
    ("esc", retro_key_RETROK_ESCAPE),
    ("shift", retro_key_RETROK_LSHIFT),
    ("ctrl", retro_key_RETROK_LCTRL),
    ("alt", retro_key_RETROK_LALT),
    ("scrolllock", retro_key_RETROK_SCROLLOCK),
];

/// Each modifier's bit, with its left and right key.
const MODIFIERS: [(retro_mod, [u32; 2]); 4] = [
    (retro_mod_RETROKMOD_SHIFT, [retro_key_RETROK_LSHIFT, retro_key_RETROK_RSHIFT]),
    (retro_mod_RETROKMOD_CTRL, [retro_key_RETROK_LCTRL, retro_key_RETROK_RCTRL]),
    (retro_mod_RETROKMOD_ALT, [retro_key_RETROK_LALT, retro_key_RETROK_RALT]),
    (retro_mod_RETROKMOD_META, [retro_key_RETROK_LMETA, retro_key_RETROK_RMETA]),
];

/// The keys of a US keyboard that are not letters, and what each types with Shift.
const SHIFTED: [&[u8]; 2] = [b"`1234567890-=[]\\;',./", b"~!@#$%^&*()_+{}|:\"<>?"];

/// A set of keys, each known by its code in libretro's `enum retro_key`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Keys([u64; KEY_COUNT.div_ceil(64) as usize]);

/// The arguments of one call to a core's keyboard callback.
pub(in crate::frontend) struct KeyEvent {
    pub is_down: bool,
    pub code: u32,
    /// The text that the key types, or 0.
    pub character: u32,
    pub modifiers: u16,
}

impl Keys {
    /// The code of a key, from a name such as `a`, `/`, `return` or `f1` in any letter case.
    pub fn code(name: &str) -> Option<u32> {
        match name.as_bytes() {
            // libretro has no key for the percent sign.
            [sign] if sign.is_ascii_graphic() && *sign != b'%' => {
                Some(sign.to_ascii_lowercase().into())
            }
            _ => Self::names().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|key| key.1),
        }
    }

    /// Every name of more than one letter, with its code.
    pub(in crate::frontend) fn names() -> impl Iterator<Item = (&'static str, u32)> {
        NAMED_KEYS.into_iter().flat_map(|(first, run)| run.split(' ').zip(first..)).chain(ALIASES)
    }

    /// Presses or releases a key. A code that libretro does not have is ignored.
    pub fn set(&mut self, code: u32, is_down: bool) {
        if code < KEY_COUNT {
            let (word, bit) = (&mut self.0[code as usize / 64], code % 64);
            *word = *word & !(1 << bit) | u64::from(is_down) << bit;
        }
    }

    /// Whether a key is down.
    pub fn contains(self, code: u32) -> bool {
        self.0.get(code as usize / 64).is_some_and(|word| word >> (code % 64) & 1 != 0)
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    /// The events that lead from these keys to `next`, in the order of a typist: releases first,
    /// and a modifier before the key that it modifies.
    pub(super) fn events_until(mut self, next: Self) -> Vec<KeyEvent> {
        if self == next {
            return Vec::new();
        }
        let is_modifier = |code| MODIFIERS.iter().any(|(_, keys)| keys.contains(&code));
        let mut changed: Vec<_> =
            (0..KEY_COUNT).filter(|&code| self.contains(code) != next.contains(code)).collect();
        changed
            .sort_by_key(|&code| (next.contains(code), next.contains(code) != is_modifier(code)));
        let event = |code| {
            let is_down = next.contains(code);
            self.set(code, is_down);
            let held =
                MODIFIERS.iter().filter(|(_, keys)| keys.iter().any(|key| self.contains(*key)));
            let modifiers: retro_mod = held.map(|(bit, _)| bit).sum();
            let is_shifted = modifiers & retro_mod_RETROKMOD_SHIFT != 0;
            let character = if is_down { character(code, is_shifted) } else { 0 };
            KeyEvent { is_down, code, character, modifiers: modifiers as u16 }
        };
        changed.into_iter().map(event).collect()
    }
}

/// What a key types on a US keyboard, or 0.
fn character(code: u32, is_shifted: bool) -> u32 {
    let Some(plain) = u8::try_from(code).ok().filter(u8::is_ascii) else { return 0 };
    let shifted = SHIFTED[0].iter().position(|key| *key == plain).map(|at| SHIFTED[1][at]);
    if is_shifted { shifted.unwrap_or(plain.to_ascii_uppercase()) } else { plain }.into()
}
