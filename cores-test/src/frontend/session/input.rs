//! The methods of [`Session`] for controllers, and for what the core does with them.

use super::Session;
use crate::frontend::host::PORTS;
use crate::suggestion::suggest;
use crate::{Buttons, Controls, Device, Error, Result, Rumble};

impl Session {
    /// Holds these buttons until the next call. There are 8 ports; others are ignored.
    pub fn set_buttons(&mut self, port: usize, buttons: Buttons) {
        self.set_controls(port, Controls { buttons, ..self.controls(port) });
    }

    /// The state of every input device on a port.
    pub fn controls(&self, port: usize) -> Controls {
        self.core.core_lock.host(|host| host.input.controls.get(port).cloned()).unwrap_or_default()
    }

    /// Sets the state of every input device on a port, until the next call.
    pub fn set_controls(&mut self, port: usize, controls: Controls) {
        self.core
            .core_lock
            .host(|host| host.input.controls.get_mut(port).map(|old| *old = controls));
    }

    /// For each port that the core describes, the kinds of controller that it takes.
    pub fn devices(&self) -> Vec<Vec<Device>> {
        self.core.core_lock.host(|host| host.input.offered.clone())
    }

    /// Plugs a controller into a port, in place of the joypad that each starts with.
    ///
    /// `name` is one of the port's [`devices`](Self::devices), or its id, or a standard kind:
    /// `none`, `joypad`, `analog`, `mouse`, `keyboard`, `lightgun` or `pointer`.
    pub fn plug_in(&mut self, port: usize, name: &str) -> Result<()> {
        let offered = self.devices();
        let refuse = |reason| Error::Rejected {
            core: self.core.name.clone(),
            action: format!("take that device in port {}", port.saturating_add(1)),
            reason,
        };
        // Cores index their own tables by the port, with no check.
        let ports = if offered.is_empty() { PORTS } else { offered.len() };
        if port >= ports {
            return Err(refuse(format!("its last port is {ports}")));
        }
        let known = Device::with_standard(offered.get(port).map_or(&[], Vec::as_slice));
        let is_named = |device: &&Device| {
            device.name.eq_ignore_ascii_case(name) || name.parse() == Ok(device.id)
        };
        let device = known.iter().find(is_named).ok_or_else(|| {
            let names: Vec<_> = known.iter().map(|device| device.name.as_str()).collect();
            refuse(suggest(name, &names, "devices"))
        })?;
        self.core.plug_in(port, device.id);
        Ok(())
    }

    /// How the core has set the rumble motors of a port.
    pub fn rumble(&self, port: usize) -> Rumble {
        self.core.core_lock.host(|host| host.feedback.rumble.get(port).copied()).unwrap_or_default()
    }

    /// Whether an LED, such as a disk drive's, is on. `None` if the core has never set it.
    pub fn led(&self, number: u32) -> Option<bool> {
        self.core.core_lock.host(|host| host.feedback.leds.get(&number).copied())
    }

    /// Tells the core's keyboard callback, if it has one, which keys have changed.
    pub(super) fn send_key_events(&self) {
        let (callback, events) = (self.core.core_lock)
            .host(|host| (host.input.keyboard_callback, host.input.take_key_events()));
        let Some(callback) = callback else { return };
        for key in events {
            // SAFETY: this is the core's own function, and a game is loaded.
            self.core
                .call(|_| unsafe { callback(key.is_down, key.code, key.character, key.modifiers) });
        }
    }
}
