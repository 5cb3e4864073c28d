//! Files on disk: writing them safely, hashing them, and finding those that ship with the command.

pub mod bundled;
pub mod hash;
pub mod output;
pub mod unfinished;
