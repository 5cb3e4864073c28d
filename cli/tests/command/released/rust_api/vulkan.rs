//! `retrocut::vulkan`.

use std::ffi::{c_uint, c_void};

use retrocut::vulkan::{ash::vk, *};
use retrocut::{Chain, Frame, FrameBuf, FrameMut, Result, Size};

use super::*;

const _: fn() = || {
    traits!(Handles: Clone, Copy, Debug, Send, Sync);
    fields!(Handles {
        get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
        instance: vk::Instance,
        physical_device: vk::PhysicalDevice,
        device: vk::Device,
    });

    traits!(Input: Clone, Copy, Send, Sync);
    let _ = |value: Input| match value {
        Input::Frame(a) => is::<Frame>(a),
        Input::Image(a, b) => is::<(&RetroImage, Size)>((a, b)),
        _ => {}
    };

    traits!(RetroImage: Clone, Copy, Send, Sync);
    fields!(RetroImage {
        image_view: vk::ImageView,
        image_layout: vk::ImageLayout,
        create_info: vk::ImageViewCreateInfo,
    });

    traits!(RetroInterface: Clone, Copy, Debug);
    fields!(RetroInterface {
        interface_type: c_uint,
        interface_version: c_uint,
        handle: *mut c_void,
        instance: vk::Instance,
        gpu: vk::PhysicalDevice,
        device: vk::Device,
        get_device_proc_addr: Option<vk::PFN_vkGetDeviceProcAddr>,
        get_instance_proc_addr: Option<vk::PFN_vkGetInstanceProcAddr>,
        queue: vk::Queue,
        queue_index: c_uint,
        set_image: Option<unsafe extern "C" fn(*mut c_void, *const RetroImage, u32, *const vk::Semaphore, u32)>,
        get_sync_index: Option<unsafe extern "C" fn(*mut c_void) -> u32>,
        get_sync_index_mask: Option<unsafe extern "C" fn(*mut c_void) -> u32>,
        set_command_buffers: Option<unsafe extern "C" fn(*mut c_void, u32, *const vk::CommandBuffer)>,
        wait_sync_index: Option<unsafe extern "C" fn(*mut c_void)>,
        lock_queue: Option<unsafe extern "C" fn(*mut c_void)>,
        unlock_queue: Option<unsafe extern "C" fn(*mut c_void)>,
        set_signal_semaphore: Option<unsafe extern "C" fn(*mut c_void, vk::Semaphore)>,
    });
    let _: c_uint = RetroInterface::TYPE;
    let _: c_uint = RetroInterface::VERSION;
    function!(RetroInterface::handles(&RetroInterface) -> Result<Handles>);

    traits!(Recorder: Debug, Send);
    let _: u32 = Recorder::MAX_SLOTS;
    function!(unsafe Recorder::new(&Handles, &Chain) -> Result<Recorder>);
    function!(Recorder::chain(&Recorder) -> &Chain);
    function!(Recorder::set_chain(&mut Recorder, &Chain) -> Result<()>);
    function!(unsafe Recorder::record(&mut Recorder, vk::CommandBuffer, u32, Input, &Target) -> Result<()>);

    traits!(Renderer: Debug, Send);
    function!(Renderer::new(&Chain) -> Result<Renderer>);
    function!(Renderer::chain(&Renderer) -> &Chain);
    function!(Renderer::set_chain(&mut Renderer, &Chain) -> Result<()>);
    function!(Renderer::device_name(&Renderer) -> &str);
    function!(Renderer::apply(&mut Renderer, Frame) -> Result<FrameBuf>);
    function!(Renderer::render(&mut Renderer, Frame, FrameMut) -> Result<()>);

    traits!(Target: Clone, Copy, Send, Sync);
    fields!(
        Target {
            view: vk::ImageView,
            format: vk::Format,
            size: Size,
            initial_layout: vk::ImageLayout,
            final_layout: vk::ImageLayout,
            viewport: vk::Rect2D,
            scissor: vk::Rect2D,
        }..
    );
    function!(Target::new(vk::ImageView, vk::Format, Size, vk::ImageLayout) -> Target);
};
