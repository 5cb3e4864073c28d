//! Choosing a memory type, and allocating from it.

use std::sync::Arc;

use ash::vk;

use super::{device::Device, failure::OrFail, owned::Owned};
use crate::Result;

impl Device {
    /// Memory that has the `needed` properties, and if possible the `wanted` ones too.
    pub(super) fn allocate(
        self: &Arc<Self>,
        requirements: vk::MemoryRequirements,
        needed: vk::MemoryPropertyFlags,
        wanted: vk::MemoryPropertyFlags,
    ) -> Result<Owned<vk::DeviceMemory>> {
        let find = |flags| {
            (0..).zip(self.memory.memory_types_as_slice()).find_map(|(index, kind)| {
                let allowed = requirements.memory_type_bits >> index & 1 == 1;
                (allowed && kind.property_flags.contains(flags)).then_some(index)
            })
        };
        let index = find(needed | wanted).or_else(|| find(needed));
        let index = index
            .ok_or(vk::Result::ERROR_FEATURE_NOT_PRESENT)
            .or_fail_to("find a suitable memory type")?;
        let info = vk::MemoryAllocateInfo::default()
            .allocation_size(requirements.size)
            .memory_type_index(index);
        // SAFETY: the type is one of the device's, and the memory is new.
        unsafe { Owned::new(self, self.raw.allocate_memory(&info, None), "allocate memory") }
    }
}
