//! The preview's key bindings. They use physical key positions, so any keyboard layout works.

use retrocut_harness::Buttons;
use winit::keyboard::KeyCode;

pub const HELP: &str = "\
Keys:
  arrows, Z X A S, Q W   The pad, B A Y X, L R
  Enter, right Shift     Start, Select
  [ ]                    The previous and the next filter
  - =                    Less and more sharpness
  P                      Pause
  Esc                    Close
Drag with the mouse to move the split.";

/// The part of [`HELP`] that fits in the status bar.
pub const SHORT_HELP: &str = "[ ] filter  - = sharpness  P pause  drag: split";

pub enum Action {
    Press(Buttons),
    Filter(isize),
    Sharpen(f32),
    Pause,
    Close,
}

/// The pad is laid out as in RetroArch.
pub fn action(key: KeyCode) -> Option<Action> {
    Some(match key {
        KeyCode::ArrowUp => Action::Press(Buttons::UP),
        KeyCode::ArrowDown => Action::Press(Buttons::DOWN),
        KeyCode::ArrowLeft => Action::Press(Buttons::LEFT),
        KeyCode::ArrowRight => Action::Press(Buttons::RIGHT),
        KeyCode::KeyZ => Action::Press(Buttons::B),
        KeyCode::KeyX => Action::Press(Buttons::A),
        KeyCode::KeyA => Action::Press(Buttons::Y),
        KeyCode::KeyS => Action::Press(Buttons::X),
        KeyCode::KeyQ => Action::Press(Buttons::L),
        KeyCode::KeyW => Action::Press(Buttons::R),
        KeyCode::Enter => Action::Press(Buttons::START),
        KeyCode::ShiftRight => Action::Press(Buttons::SELECT),
        KeyCode::BracketLeft => Action::Filter(-1),
        KeyCode::BracketRight => Action::Filter(1),
        KeyCode::Minus | KeyCode::NumpadSubtract => Action::Sharpen(-1.0),
        KeyCode::Equal | KeyCode::NumpadAdd => Action::Sharpen(1.0),
        KeyCode::KeyP => Action::Pause,
        KeyCode::Escape => Action::Close,
        _ => return None,
    })
}
