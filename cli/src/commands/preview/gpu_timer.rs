//! Measuring the GPU time of a run of commands, with timestamp queries.

use std::{sync::Arc, time::Duration};

use anyhow::Result;
use retrocut::vulkan::ash::vk;
use retrocut::vulkan::parts::{Device, Owned};

/// Two timestamps, for one frame in flight.
pub struct GpuTimer {
    device: Arc<Device>,
    queries: Owned<vk::QueryPool>,
    was_used: bool,
}

impl GpuTimer {
    /// None if the device has no timestamps.
    ///
    /// # Safety
    /// The GPU must be done with it when it is dropped.
    pub unsafe fn new(device: &Arc<Device>) -> Result<Option<Self>> {
        if device.properties.limits.timestamp_compute_and_graphics == vk::FALSE {
            return Ok(None);
        }
        let info =
            vk::QueryPoolCreateInfo::default().query_type(vk::QueryType::TIMESTAMP).query_count(2);
        // SAFETY: the pool is new; the rest is the caller's promise.
        let queries = unsafe {
            Owned::new(device, device.raw.create_query_pool(&info, None), "make a query pool")
        }?;
        Ok(Some(Self { device: device.clone(), queries, was_used: false }))
    }

    /// Starts timing, and returns the time from the last start to the last stop.
    ///
    /// # Safety
    /// The GPU must have finished that, and `commands` must be recording outside a render pass.
    pub unsafe fn start(&mut self, commands: vk::CommandBuffer) -> Option<Duration> {
        let (gpu, mut ticks) = (&self.device.raw, [0_u64; 2]);
        // SAFETY: the caller's promise.
        let is_known = unsafe {
            let flags = vk::QueryResultFlags::TYPE_64;
            let is_known = self.was_used
                && gpu.get_query_pool_results(*self.queries, 0, &mut ticks, flags).is_ok();
            gpu.cmd_reset_query_pool(commands, *self.queries, 0, 2);
            gpu.cmd_write_timestamp(
                commands,
                vk::PipelineStageFlags::BOTTOM_OF_PIPE,
                *self.queries,
                0,
            );
            is_known
        };
        self.was_used = true;
        let nanoseconds =
            ticks[1].checked_sub(ticks[0])? as f32 * self.device.properties.limits.timestamp_period;
        is_known.then(|| Duration::from_nanos(nanoseconds as u64))
    }

    /// # Safety
    /// It must follow [`start`](Self::start) in the same commands.
    pub unsafe fn stop(&self, commands: vk::CommandBuffer) {
        let stage = vk::PipelineStageFlags::BOTTOM_OF_PIPE;
        // SAFETY: the caller's promise.
        unsafe { self.device.raw.cmd_write_timestamp(commands, stage, *self.queries, 1) }
    }
}
