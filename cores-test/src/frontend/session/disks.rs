//! The methods of [`Session`] that change the disk of a game that has several.

use std::ffi::c_char;
use std::path::{self, Path};
use std::ptr;

use libretro_rs::sys::*;

use super::Session;
use crate::frontend::core_log;
use crate::{Error, Result, c_text, files};

/// A core that reports more disks than this has returned garbage.
const MAX_DISKS: u32 = 1024;

/// The disk drive of the emulated machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drive {
    /// The label of each disk of the game. It is empty if the core gives none.
    pub disks: Vec<String>,
    /// The index in `disks` of the disk that is chosen, if any is.
    pub current: Option<usize>,
    /// Whether the tray is open.
    pub is_open: bool,
}

impl Session {
    /// The disk drive, if the core has one.
    pub fn drive(&self) -> Option<Drive> {
        // SAFETY: these are the core's own functions, and the buffer has the length that is passed.
        self.with_drive(|control| unsafe {
            let label = |index| {
                let mut text: [c_char; 512] = [0; _];
                let is_given = control.get_image_label?(index, text.as_mut_ptr(), text.len() - 1);
                c_text::read(text.as_ptr()).filter(|_| is_given)
            };
            let count = control.get_num_images?().min(MAX_DISKS);
            let current = control.get_image_index?();
            Some(Drive {
                disks: (0..count).map(|index| label(index).unwrap_or_default()).collect(),
                current: (current < count).then_some(current as usize),
                is_open: control.get_eject_state?(),
            })
        })
    }

    /// Opens the tray. Most games notice a change of disk only if it stays open for a second or so.
    pub fn eject_disk(&mut self) -> Result<()> {
        self.move_tray(true)
    }

    /// Closes the tray. If `index` chooses one of the [`Drive::disks`], that disk goes in first.
    pub fn insert_disk(&mut self, index: Option<usize>) -> Result<()> {
        if let Some(index) = index {
            let action = format!("insert disk {}", index.saturating_add(1));
            let count = self.required_drive(&action)?.disks.len();
            if index >= count {
                return Err(self.refusal(&action, &format!("the game has {count}")));
            }
            self.choose_disk(&action, index)?;
        }
        self.move_tray(false)
    }

    /// Adds a disk image to the end of [`Drive::disks`], and leaves the tray open.
    pub fn add_disk(&mut self, image: &Path) -> Result<()> {
        files::open("disk image", image)?;
        let path =
            c_text::from_path(path::absolute(image).map_err(Error::io("disk image", image))?);
        let game =
            retro_game_info { path: path.as_ptr(), data: ptr::null(), size: 0, meta: ptr::null() };
        self.eject_disk()?;
        // SAFETY: these are the core's own functions, the tray is open, and the core copies the path.
        self.command_drive(&format!("add {}", image.display()), |control| unsafe {
            let index = control.get_num_images?();
            Some(control.add_image_index?() && control.replace_image_index?(index, &game))
        })
    }

    /// Puts the disk and the tray back as they were in `old`.
    pub(super) fn restore_drive(&self, old: &Drive) -> Result<()> {
        let action = "go back to its earlier disk";
        let now = self.required_drive(action)?;
        if now.current != old.current {
            // In libretro, an index past the last disk means no disk.
            self.choose_disk(action, old.current.unwrap_or(now.disks.len()))?;
        }
        self.move_tray(old.is_open)
    }

    /// Leaves the tray open.
    fn choose_disk(&self, action: &str, index: usize) -> Result<()> {
        self.move_tray(true)?;
        // SAFETY: this is the core's own function, and the tray is open.
        self.command_drive(action, |control| unsafe {
            Some(control.set_image_index?(index as u32))
        })
    }

    fn move_tray(&self, is_open: bool) -> Result<()> {
        let action = if is_open { "eject its disk" } else { "close its disk tray" };
        // Some cores report a failure when the tray is as asked already.
        if self.required_drive(action)?.is_open == is_open {
            return Ok(());
        }
        // SAFETY: this is the core's own function.
        self.command_drive(action, |control| unsafe { Some(control.set_eject_state?(is_open)) })
    }

    fn required_drive(&self, action: &str) -> Result<Drive> {
        core_log::take();
        self.drive().ok_or_else(|| self.refusal(action, "it has no disk drive"))
    }

    fn command_drive(
        &self,
        action: &str,
        command: impl FnOnce(retro_disk_control_ext_callback) -> Option<bool>,
    ) -> Result<()> {
        match self.with_drive(command) {
            Some(true) => Ok(()),
            _ => Err(self.refusal(action, "it gave no reason")),
        }
    }

    fn with_drive<T>(
        &self,
        body: impl FnOnce(retro_disk_control_ext_callback) -> Option<T>,
    ) -> Option<T> {
        let control = self.core.core_lock.host(|host| host.disk_control)?;
        self.core.call(|_| body(control))
    }
}

/// The first version of the interface, as the later one with its additions left out.
pub(in crate::frontend) fn extended(
    basic: retro_disk_control_callback,
) -> retro_disk_control_ext_callback {
    retro_disk_control_ext_callback {
        set_eject_state: basic.set_eject_state,
        get_eject_state: basic.get_eject_state,
        get_image_index: basic.get_image_index,
        set_image_index: basic.set_image_index,
        get_num_images: basic.get_num_images,
        replace_image_index: basic.replace_image_index,
        add_image_index: basic.add_image_index,
        set_initial_image: None,
        get_image_path: None,
        get_image_label: None,
    }
}
