//! What a C program's handle holds.

use crate::{Chain, Error, Frame, FrameMut, Renderer, Result, vulkan};

/// A chain with its settings. Only one thread at a time may use it.
pub struct retrocut_filter {
    pub(super) cpu: Renderer,
    /// On a device of its own, from the first frame that asks for one.
    headless: Option<vulkan::Renderer>,
    /// On the frontend's device.
    pub(super) recorder: Option<vulkan::Recorder>,
}

impl retrocut_filter {
    pub(super) fn new(chain: &Chain) -> Result<Self> {
        Ok(Self { cpu: Renderer::new(chain)?, headless: None, recorder: None })
    }

    /// # Safety
    /// `filter` must be null, or from `retrocut_create` and in no other use.
    pub(super) unsafe fn from_c<'a>(filter: *mut Self) -> Result<&'a mut Self> {
        // SAFETY: the caller's promise.
        unsafe { filter.as_mut() }.ok_or(Error::Null("the filter"))
    }

    pub(super) fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let mut chain = self.cpu.chain().clone();
        match key {
            "chain" => chain = value.parse()?,
            _ => chain.set(key, value)?,
        }
        // Both back ends refuse the same chains, so the second cannot fail alone.
        self.recorder.iter_mut().try_for_each(|recorder| recorder.set_chain(&chain))?;
        self.headless.iter_mut().try_for_each(|headless| headless.set_chain(&chain))?;
        self.cpu = Renderer::with_instruction_set(&chain, self.cpu.instruction_set());
        Ok(())
    }

    pub(super) fn reset(&mut self) {
        self.cpu.reset();
        self.headless.iter_mut().for_each(vulkan::Renderer::reset);
        self.recorder.iter_mut().for_each(vulkan::Recorder::reset);
    }

    pub(super) fn render_headless(&mut self, input: Frame<'_>, output: FrameMut<'_>) -> Result<()> {
        let renderer = match &mut self.headless {
            Some(renderer) => renderer,
            none => none.insert(vulkan::Renderer::new(self.cpu.chain())?),
        };
        let result = renderer.render(input, output);
        if result == Err(Error::DeviceLost) {
            self.headless = None;
        }
        result
    }
}
