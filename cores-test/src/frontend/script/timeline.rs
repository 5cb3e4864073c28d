//! Merges the lines of a script that overlap into the state of each port, frame by frame.

use std::collections::BTreeMap;

use super::holds::{Control, Hold};
use crate::Controls;
use crate::frontend::host::PORTS;

/// No touch screen follows more.
const MAX_FINGERS: usize = 10;

#[derive(Default)]
pub(super) struct Timeline {
    /// For each frame and port, the holds that start or end there. Each has a number that follows
    /// the order of the script, and the position of one that ends is `None`.
    changes: BTreeMap<(u64, usize), Vec<Change>>,
    holds: usize,
}

type Change = (Control, usize, Option<[i32; 2]>);

impl Timeline {
    /// With no last frame, the hold lasts until the end.
    pub fn add(&mut self, first: u64, last: Option<u64>, port: usize, (control, position): Hold) {
        self.holds += 1;
        let release = last.and_then(|last| last.checked_add(1));
        for (frame, position) in [(Some(first), Some(position)), (release, None)] {
            if let Some(frame) = frame {
                self.changes
                    .entry((frame, port))
                    .or_default()
                    .push((control, self.holds, position));
            }
        }
    }

    /// Each frame in which a port changes, with that port and its new state.
    pub fn states(self) -> impl Iterator<Item = (u64, usize, Controls)> {
        let mut ports: [Controls; PORTS] = Default::default();
        let mut active: BTreeMap<_, BTreeMap<usize, [i32; 2]>> = BTreeMap::new();
        self.changes.into_iter().map(move |((frame, port), changes)| {
            for &(control, number, position) in &changes {
                let holds = active.entry((port, control)).or_default();
                match position {
                    Some(position) => holds.insert(number, position),
                    None => holds.remove(&number),
                };
            }
            for (control, ..) in changes {
                set(&mut ports[port], control, &active[&(port, control)]);
            }
            (frame, port, ports[port].clone())
        })
    }
}

/// A button is down while any line holds it. Of two positions, the later line's wins.
fn set(controls: &mut Controls, control: Control, holds: &BTreeMap<usize, [i32; 2]>) {
    let latest = holds.values().next_back().copied();
    let axes = latest.unwrap_or_default().map(|value| value as i16);
    let set_bit = |bits: &mut u16, bit: usize| {
        *bits = *bits & !(1 << bit) | u16::from(latest.is_some()) << bit;
    };
    match control {
        Control::Button(bit) => set_bit(&mut controls.buttons.0, bit),
        Control::Pressure(bit) => controls.pressures[bit] = axes[0],
        Control::Stick(index) => controls.sticks[index] = axes,
        // The pointer stays where it was last, because cores read it when a finger lifts.
        Control::Pointer => controls.pointer = latest.or(controls.pointer),
        Control::Touch => {
            controls.touches = holds.values().take(MAX_FINGERS).copied().collect();
            controls.pointer = controls.touches.first().copied().or(controls.pointer);
        }
        Control::MouseMotion => controls.mouse_motion = axes,
        Control::MouseButton(id) => set_bit(&mut controls.mouse_buttons, id),
        Control::Key(code) => controls.keys.set(code, latest.is_some()),
    }
}
