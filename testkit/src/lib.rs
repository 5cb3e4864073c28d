//! What retrocut's own tests share: pictures, outside tools, and a runner that can skip.

pub mod c;
pub mod display;
pub mod fuzz;
pub mod heap;
pub mod light;
pub mod opengl;
pub mod paths;
pub mod pictures;
pub mod retroarch;
pub mod scenes;
pub mod shaders;
pub mod suite;
pub mod vulkan;
pub mod wrapper;

/// `$base` with some fields replaced. It stands in for `..base`, which a `#[non_exhaustive]` struct
/// does not allow outside its crate.
#[macro_export]
macro_rules! changed {
    ($base:expr, $($field:ident: $value:expr),+ $(,)?) => {{
        let mut changed = $base;
        $(changed.$field = $value;)+
        changed
    }};
}
