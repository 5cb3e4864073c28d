//! A command buffer that is recorded and submitted again and again.

use std::sync::Arc;

use ash::vk;

use super::{device::Device, failure::OrFail, owned::Owned};
use crate::Result;

/// A command buffer, and the fence that says when it can be reused. Dropping it waits for that.
pub struct Commands {
    device: Arc<Device>,
    pool: Owned<vk::CommandPool>,
    buffer: vk::CommandBuffer,
    fence: Owned<vk::Fence>,
    pending: bool,
}

impl Commands {
    /// For [`Device::queue`].
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let gpu = &device.raw;
        let info = vk::CommandPoolCreateInfo::default().queue_family_index(device.queue_family);
        // SAFETY: each handle is new, and `drop` waits for the GPU.
        unsafe {
            let pool =
                Owned::new(device, gpu.create_command_pool(&info, None), "make a command pool")?;
            let info = vk::CommandBufferAllocateInfo::default()
                .command_pool(*pool)
                .command_buffer_count(1);
            let buffer =
                gpu.allocate_command_buffers(&info).or_fail_to("make a command buffer")?[0];
            let fence = gpu.create_fence(&vk::FenceCreateInfo::default(), None);
            let fence = Owned::new(device, fence, "make a fence")?;
            Ok(Self { device: device.clone(), pool, buffer, fence, pending: false })
        }
    }

    /// Waits for the last submission, and starts recording anew.
    pub fn begin(&mut self) -> Result<vk::CommandBuffer> {
        self.wait()?;
        let info = vk::CommandBufferBeginInfo::default()
            .flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
        let gpu = &self.device.raw;
        // SAFETY: the GPU is done with the pool's one buffer.
        unsafe {
            gpu.reset_command_pool(*self.pool, vk::CommandPoolResetFlags::empty())
                .and_then(|()| gpu.begin_command_buffer(self.buffer, &info))
                .or_fail_to("begin a command buffer")?;
        }
        Ok(self.buffer)
    }

    /// Submits what was recorded. Its drawing waits for `wait`, and its end signals `signal`.
    ///
    /// # Safety
    /// It must follow [`begin`](Self::begin), the commands and the semaphores must be valid, and
    /// no other thread may be using the queue.
    pub unsafe fn submit(
        &mut self,
        wait: Option<vk::Semaphore>,
        signal: Option<vk::Semaphore>,
    ) -> Result<()> {
        let stage = wait.map(|_| vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT);
        let buffers = [self.buffer];
        let info = vk::SubmitInfo::default()
            .command_buffers(&buffers)
            .wait_semaphores(wait.as_slice())
            .wait_dst_stage_mask(stage.as_slice())
            .signal_semaphores(signal.as_slice());
        // SAFETY: the caller's promise.
        unsafe { self.submit_in(info) }
    }

    /// Submits a batch that has what was recorded among its command buffers.
    ///
    /// # Safety
    /// As for [`submit`](Self::submit).
    pub unsafe fn submit_in(&mut self, info: vk::SubmitInfo<'_>) -> Result<()> {
        let gpu = &self.device.raw;
        // SAFETY: the caller's promise; `begin` has waited for the fence.
        unsafe {
            gpu.end_command_buffer(self.buffer)
                .and_then(|()| gpu.reset_fences(&[*self.fence]))
                .and_then(|()| gpu.queue_submit(self.device.queue(), &[info], *self.fence))
                .or_fail_to("submit a frame")?;
        }
        self.pending = true;
        Ok(())
    }

    /// Waits until the GPU has finished the last submission.
    pub fn wait(&mut self) -> Result<()> {
        if self.pending {
            // SAFETY: the fence was submitted.
            unsafe { self.device.raw.wait_for_fences(&[*self.fence], true, u64::MAX) }
                .or_fail_to("wait for a frame")?;
            self.pending = false;
        }
        Ok(())
    }
}

impl Drop for Commands {
    fn drop(&mut self) {
        // A wait fails only on a lost device, which no longer uses the buffer.
        _ = self.wait();
    }
}
