//! The frontend with the test cores, which need nothing installed.

mod every_core;
mod fuzz;
#[path = "../launching/mod.rs"]
mod launching;
mod patterns;
mod refusals;
mod scene3d;
mod scripts;
mod sprites;
