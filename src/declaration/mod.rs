//! What a filter is made of: its declaration, and the interfaces of its three forms.
//!
//! Each filter has a scalar reference ([`reference`]), a SIMD kernel ([`kernel`]) and a shader
//! ([`shader`]). The chain and the back ends work from these alone, and know no filter by name.

pub(crate) mod axis;
mod filter;
pub(crate) mod kernel;
mod needs;
mod parameter;
pub(crate) mod reference;
mod resolution;
pub mod shader;

pub(crate) use filter::SizeRule;
pub use filter::{Filter, Part, Profile};
pub(crate) use kernel::{Input, Kernel, Pass, Window};
pub use needs::Needs;
pub(crate) use needs::{Analysis, Arrival};
pub use parameter::{Parameter, ParameterKind};
pub(crate) use parameter::{Values, normal_key, parse_number};
pub(crate) use reference::Context;
pub(crate) use resolution::{Measure, Resolution};
pub(crate) use shader::{Extent, Shader, ShaderPass};
