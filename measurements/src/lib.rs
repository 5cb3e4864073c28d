//! The data files in which benchmarks record their results.
//!
//! A benchmark fills a [`Results`] and writes it as JSON. `cargo xtask bench` keeps these files in
//! `docs/measurements/`, and `cargo xtask docs` makes the manual's figures from them.

mod figure;
mod machine;
mod results;

pub use figure::Figure;
pub use machine::{Machine, mesa_version, processor_name, vulkan_driver};
pub use results::{Measurement, Results, arguments};
