//! The methods of [`Session`] that act on a core's graphics context.

use retrocut::Chain;

use super::Session;
use crate::frontend::renderer::Vulkan;
use crate::{Error, Result};

impl Session {
    /// Gives an OpenGL or Vulkan core a new context, as a frontend does when it goes full screen.
    /// For a software core it does nothing.
    pub fn restart_context(&mut self) -> Result<()> {
        self.core.call(|_| self.core.renderer().destroy_context(&|| {}));
        self.core.create_context()
    }

    /// Like [`restart_context`](Self::restart_context), but does not call the core's
    /// `context_destroy`, as after a lost device. An old Vulkan device is leaked, because the core
    /// never frees its objects on it.
    pub fn lose_context(&mut self) -> Result<()> {
        self.core.renderer().abandon_context();
        self.core.create_context()
    }

    /// Runs a Vulkan core's next images through `chain` on its own device, so that
    /// [`frame`](Self::frame) is the filtered picture. Any rotation comes after the chain.
    pub fn filter_on_gpu(&mut self, chain: &Chain) -> Result<()> {
        self.with_vulkan(|vulkan| vulkan.set_chain(chain))?;
        self.core.check_renderer()
    }

    /// Makes a Vulkan core's submissions fail with `VK_ERROR_DEVICE_LOST`, until it is given a new
    /// device. Until then the core may send software frames.
    pub fn fail_vulkan(&mut self) -> Result<()> {
        self.with_vulkan(Vulkan::simulate_device_loss)
    }

    /// [`restart_context`](Self::restart_context), for a core that must be a Vulkan core.
    pub fn restart_vulkan(&mut self) -> Result<()> {
        self.with_vulkan(|_| {})?;
        self.restart_context()
    }

    /// [`lose_context`](Self::lose_context), for a core that must be a Vulkan core.
    pub fn lose_vulkan(&mut self) -> Result<()> {
        self.with_vulkan(|_| {})?;
        self.lose_context()
    }

    fn with_vulkan(&self, action: impl FnOnce(&Vulkan)) -> Result<()> {
        let renderer = self.core.renderer();
        let refusal = || Error::NotVulkan { core: self.core.name.clone() };
        let vulkan = renderer.as_vulkan().ok_or_else(refusal)?;
        self.core.call(|_| action(vulkan));
        Ok(())
    }
}
