//! The filters. Each has a folder with its declaration, its reference and its kernel.

mod axis;
mod columns;
mod cut;
mod declaration;
mod kernel;
pub(crate) mod nearest;
mod parameter;
mod reference;
pub mod shader;
pub(crate) mod undouble;

pub(crate) use declaration::Role;
pub use declaration::{Filter, Profile};
pub(crate) use kernel::{Input, Kernel, Pass, Window};
pub use parameter::{Parameter, ParameterKind};
pub(crate) use parameter::{Values, parse_number};
pub(crate) use reference::Scene;
pub(crate) use shader::{Extent, Needs, Shader, ShaderPass};

/// Every filter. Keys, help, presets, docs and conformance tests follow from this list.
pub static FILTERS: &[&Filter] = &[&cut::FILTER, &nearest::FILTER, &undouble::FILTER];
