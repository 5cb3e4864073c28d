//! Parses what a line of an input script holds: buttons, sticks, the pointer, the mouse and keys.

use std::iter::Peekable;
use std::str::FromStr;

use crate::Keys;
use crate::suggestion::{shown, suggest};

/// The names of the buttons, in the order of libretro's bits.
const BUTTONS: [&str; 16] = [
    "b", "y", "select", "start", "up", "down", "left", "right", "a", "x", "l", "r", "l2", "r2",
    "l3", "r3",
];
/// The names of the mouse's buttons, in the order of libretro's ids, which start at 2.
const MOUSE_BUTTONS: [&str; 9] = [
    "left",
    "right",
    "wheelup",
    "wheeldown",
    "middle",
    "wheelright",
    "wheelleft",
    "button4",
    "button5",
];
/// The words that are not buttons, for suggestions.
const COMMANDS: [&str; 11] = [
    "reset", "option", "lstick", "rstick", "pointer", "touch", "mouse", "key", "device", "eject",
    "insert",
];

/// One thing that a line can hold, and that other lines may hold at the same time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Control {
    Button(usize),
    Pressure(usize),
    Stick(usize),
    Pointer,
    Touch,
    MouseMotion,
    MouseButton(usize),
    Key(u32),
}

/// A control with its position. A button needs none, and a pressure needs only the first number.
pub(super) type Hold = (Control, [i32; 2]);

/// Parses the words of a line that follow its frames and its player.
pub(super) fn parse(text: &str) -> Result<Vec<Hold>, String> {
    // Word processors turn a hyphen before a number into a dash or a minus sign.
    let text = text.to_lowercase().replace(['–', '−'], "-");
    let mut words = text.split(is_separator).filter(|word| !word.is_empty()).peekable();
    let mut holds = Vec::new();
    while let Some(word) = words.next() {
        let count = holds.len();
        match word {
            "lstick" | "rstick" => {
                let position = pair(&mut words).and_then(|[x, y]| Some([axis(x)?, axis(y)?]));
                let position =
                    position.ok_or(format!("{word} takes X and Y, each from -1 to 1"))?;
                holds.push((Control::Stick(usize::from(word == "rstick")), position));
            }
            "pointer" | "touch" => {
                let position =
                    pair(&mut words).ok_or(format!("{word} takes X and Y, in whole pixels"))?;
                holds.push((
                    if word == "touch" { Control::Touch } else { Control::Pointer },
                    position,
                ));
            }
            "mouse" => {
                let usage = || {
                    format!("mouse takes X and Y in whole steps, or {}", MOUSE_BUTTONS.join(", "))
                };
                if words.peek().is_some_and(|next| !next.starts_with(char::is_alphabetic)) {
                    let motion: [i16; 2] = pair(&mut words).ok_or_else(usage)?;
                    holds.push((Control::MouseMotion, motion.map(i32::from)));
                }
                while let Some(at) =
                    MOUSE_BUTTONS.iter().position(|name| words.next_if_eq(name).is_some())
                {
                    holds.push((Control::MouseButton(at + 2), [0; 2]));
                }
                (holds.len() > count).then_some(()).ok_or_else(usage)?;
            }
            "key" | "keys" => {
                holds.extend(words.by_ref().map(key).collect::<Result<Vec<_>, _>>()?);
                (holds.len() > count)
                    .then_some(())
                    .ok_or("key takes names, such as a, return or plus")?;
            }
            _ => holds.extend(button(word)?),
        }
    }
    if holds.is_empty() {
        return Err(format!(
            "the frames must be followed by buttons, or by {}",
            COMMANDS.join(", ")
        ));
    }
    Ok(holds)
}

pub(super) fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || letter == '+' || letter == ','
}

fn pair<'a, T: FromStr>(words: &mut Peekable<impl Iterator<Item = &'a str>>) -> Option<[T; 2]> {
    let pair = [words.next()?.parse().ok()?, words.next()?.parse().ok()?];
    // A third number means that the first two were one, written with a decimal comma.
    words.peek().is_none_or(|next| next.starts_with(char::is_alphabetic)).then_some(pair)
}

/// A number from -1 to 1 on libretro's scale.
fn axis(value: f64) -> Option<i32> {
    (value.abs() <= 1.0).then(|| (value * f64::from(i16::MAX)).round() as i32)
}

fn key(name: &str) -> Result<Hold, String> {
    let code = Keys::code(name).ok_or_else(|| {
        let names: Vec<_> = Keys::names().map(|(name, _)| name).collect();
        format!("\"{}\" is not a key; {}", shown(name), suggest(name, &names, "keys with names"))
    })?;
    Ok((Control::Key(code), [0; 2]))
}

/// Parses `NAME` or `NAME=PRESSURE`. As in RetroArch, a button is down from half way.
fn button(word: &str) -> Result<Vec<Hold>, String> {
    let (name, pressure) =
        word.split_once('=').map_or((word, None), |(name, text)| (name, Some(text)));
    let Some(bit) = BUTTONS.iter().position(|known| *known == name) else {
        let hint = match word.strip_prefix('p').is_some_and(|n| n.parse::<u32>().is_ok()) {
            true => "a line names one player, from p1 to p8, before its buttons".into(),
            false => suggest(name, &[&BUTTONS[..], &COMMANDS].concat(), "words"),
        };
        return Err(format!("\"{}\" is not a button; {hint}", shown(word)));
    };
    let down = (Control::Button(bit), [0; 2]);
    let Some(pressure) = pressure else { return Ok(vec![down]) };
    let pressure = pressure.parse().ok().and_then(axis).filter(|pressure| *pressure >= 0);
    let pressure = pressure.ok_or(format!("{name}= takes a pressure from 0 to 1, such as 0.5"))?;
    let is_down = pressure > i32::from(i16::MAX / 2);
    Ok([(Control::Pressure(bit), [pressure, 0])]
        .into_iter()
        .chain(is_down.then_some(down))
        .collect())
}
