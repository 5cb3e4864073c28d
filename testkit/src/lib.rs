//! What retrocut's own tests share: pictures, outside tools, and a runner that can skip.

pub mod c;
pub mod display;
pub mod fuzz;
pub mod heap;
pub mod paths;
pub mod pictures;
pub mod retroarch;
pub mod shaders;
pub mod suite;
pub mod vulkan;
pub mod wrapper;
