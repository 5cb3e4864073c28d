//! Bad arguments, a missing driver, and a driver that fails.

use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::process::{self, Command};
use std::{env, mem};

use retrocut::vulkan::parts::Device;
use retrocut::vulkan::{Handles, Input, Renderer, Target, ash::vk};
use retrocut::{Chain, Error};
use retrocut_testkit::shaders::{assert_matches, card};
use retrocut_testkit::{pictures::size, suite::Suite, vulkan::NO_DRIVER};

use crate::frontend::*;

/// Set to a role, this makes the test program play it and end.
const CHILD: &str = "RETROCUT_VULKAN_TEST_ROLE";

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [
            a_bad_target_is_refused_with_its_cause,
            undouble_is_refused_on_an_image,
            a_lost_device_is_named_and_never_waited_for,
            running_out_of_memory_leaks_nothing_and_passes,
            a_missing_driver_or_device_is_named,
            the_validation_layer_catches_a_missing_barrier,
        ]
    );
}

fn a_bad_target_is_refused_with_its_cause() {
    let frontend = Frontend::new();
    let (mut recorder, image) = (frontend.recorder(&Chain::default()), frontend.image(size(8, 8)));
    type Spoil = fn(&mut Target);
    let cases: [(u32, Spoil, &str); 7] = [
        (32, |_| (), "slot is 32"),
        (0, |target| target.view = vk::ImageView::null(), "image view is null"),
        (0, |target| target.format = vk::Format::B8G8R8A8_SRGB, "not sRGB"),
        (0, |target| target.final_layout = vk::ImageLayout::UNDEFINED, "final layout"),
        (0, |target| target.viewport.extent.width = 0, "at least 1"),
        (0, |target| target.viewport.extent.width = 99_999, "16384"),
        (0, |target| target.viewport.offset.x = i32::MAX, "viewport reaches outside"),
    ];
    frontend.run(|commands| {
        for (slot, spoil, cause) in cases {
            let (mut target, card) = (whole(&image), card());
            spoil(&mut target);
            // SAFETY: nothing is in flight.
            let result =
                unsafe { recorder.record(commands, slot, Input::Frame(card.as_frame()), &target) };
            let message = result.unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    });
}

fn undouble_is_refused_on_an_image() {
    let frontend = Frontend::new();
    let mut recorder = frontend.recorder(&"undouble,cut".parse().unwrap());
    let (upload, image) = (frontend.upload(card().as_frame()), frontend.image(size(8, 8)));
    let source = describe(&upload.image);
    frontend.run(|commands| {
        let input = Input::Image(&source, card().size());
        // SAFETY: nothing is in flight.
        let error = unsafe { recorder.record(commands, 0, input, &whole(&image)) }.unwrap_err();
        assert!(error.to_string().starts_with("undouble cannot run on a Vulkan image"), "{error}");
    });
}

thread_local! {
    static REAL: Cell<Option<Handles>> = const { Cell::new(None) };
    static IS_LOST: Cell<bool> = const { Cell::new(false) };
    static ALLOCATIONS_LEFT: Cell<u32> = const { Cell::new(u32::MAX) };
}

/// A renderer whose driver fails as the variables above say.
fn unreliable(frontend: &Frontend) -> Renderer {
    REAL.set(Some(frontend.0.handles));
    let handles = Handles { get_instance_proc_addr: find_function, ..frontend.0.handles };
    // SAFETY: the frontend outlives it, and the software device has only family 0.
    unsafe { Renderer::on(Device::borrow(&handles, 0).unwrap(), &Chain::default()) }.unwrap()
}

/// Stands in for both `vkGetInstanceProcAddr` and `vkGetDeviceProcAddr`.
unsafe extern "system" fn find_function(
    _: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the name is a C string, and each function has the signature that its name implies.
    unsafe {
        let ours = match CStr::from_ptr(name).to_bytes() {
            b"vkGetDeviceProcAddr" => find_function as *const (),
            b"vkQueueSubmit" => submit as *const (),
            b"vkAllocateMemory" => allocate as *const (),
            _ => return real(CStr::from_ptr(name)),
        };
        mem::transmute::<*const (), vk::PFN_vkVoidFunction>(ours)
    }
}

/// # Safety
/// `F` must be the type of the function.
unsafe fn real<F>(name: &CStr) -> F {
    let handles = REAL.get().unwrap();
    // SAFETY: the caller's promise.
    unsafe {
        mem::transmute_copy(&(handles.get_instance_proc_addr)(handles.instance, name.as_ptr()))
    }
}

unsafe extern "system" fn submit(
    queue: vk::Queue,
    count: u32,
    work: *const vk::SubmitInfo<'_>,
    fence: vk::Fence,
) -> vk::Result {
    if IS_LOST.get() {
        return vk::Result::ERROR_DEVICE_LOST;
    }
    // SAFETY: the call is passed on as it came.
    unsafe { real::<vk::PFN_vkQueueSubmit>(c"vkQueueSubmit")(queue, count, work, fence) }
}

unsafe extern "system" fn allocate(
    device: vk::Device,
    info: *const vk::MemoryAllocateInfo<'_>,
    callbacks: *const vk::AllocationCallbacks<'_>,
    memory: *mut vk::DeviceMemory,
) -> vk::Result {
    let Some(left) = ALLOCATIONS_LEFT.get().checked_sub(1) else {
        return vk::Result::ERROR_OUT_OF_DEVICE_MEMORY;
    };
    ALLOCATIONS_LEFT.set(left);
    // SAFETY: the call is passed on as it came.
    unsafe {
        real::<vk::PFN_vkAllocateMemory>(c"vkAllocateMemory")(device, info, callbacks, memory)
    }
}

fn a_lost_device_is_named_and_never_waited_for() {
    let frontend = Frontend::new();
    let mut renderer = unreliable(&frontend);
    renderer.apply(card().as_frame()).unwrap();
    IS_LOST.set(true);
    let results = [(); 2].map(|()| renderer.apply(card().as_frame()));
    IS_LOST.set(false);
    assert_eq!(results, [Err(Error::DeviceLost), Err(Error::DeviceLost)]);
}

/// The layer reports what is left when the device is destroyed.
fn running_out_of_memory_leaks_nothing_and_passes() {
    let (frontend, card) = (Frontend::new(), card());
    for allowed in 0..4 {
        let mut renderer = unreliable(&frontend);
        ALLOCATIONS_LEFT.set(allowed);
        let error = renderer.apply(card.as_frame()).unwrap_err().to_string();
        assert_eq!(error, "Vulkan could not allocate memory: ERROR_OUT_OF_DEVICE_MEMORY");
        ALLOCATIONS_LEFT.set(u32::MAX);
        let output = renderer.apply(card.as_frame()).unwrap();
        assert_matches(&Chain::default(), card.as_frame(), output.as_frame());
        // A frame of the same size allocates nothing.
        ALLOCATIONS_LEFT.set(0);
        assert_eq!(renderer.apply(card.as_frame()), Ok(output));
        ALLOCATIONS_LEFT.set(u32::MAX);
    }
}

pub fn act_as_child() {
    match env::var(CHILD).as_deref() {
        Ok("open") => eprintln!("{}", Renderer::new(&Chain::default()).unwrap_err()),
        Ok("race") => {
            let frontend = Frontend::new();
            let upload = frontend.upload(card().as_frame());
            let layout = vk::ImageLayout::TRANSFER_DST_OPTIMAL;
            let (everything, write) =
                (vk::PipelineStageFlags::ALL_COMMANDS, vk::AccessFlags::MEMORY_WRITE);
            // SAFETY: the commands are valid, and the layer ends the process before they run.
            frontend.run(|commands| unsafe {
                let states = [READABLE, layout].map(|layout| (layout, everything, write));
                upload.image.transition(&frontend.0, commands, states);
                for _ in 0..2 {
                    let (image, ranges) =
                        (*upload.image.raw, [retrocut::vulkan::parts::Image::RANGE]);
                    frontend.0.raw.cmd_clear_color_image(
                        commands,
                        image,
                        layout,
                        &Default::default(),
                        &ranges,
                    );
                }
            });
        }
        _ => return,
    }
    process::exit(0)
}

fn child_says(role: &str, environment: &[(&str, &str)]) -> String {
    let mut command = Command::new(env::current_exe().unwrap());
    let output = command.env(CHILD, role).envs(environment.iter().copied()).output().unwrap();
    String::from_utf8_lossy(&output.stderr).into()
}

fn a_missing_driver_or_device_is_named() {
    let said = child_says("open", &NO_DRIVER);
    assert!(said.contains("Vulkan is not available: no driver is installed; the CPU"), "{said}");
    let said = child_says("open", &[("RETROCUT_VULKAN_DEVICE", "Voodoo")]);
    assert!(said.contains("\"Voodoo\"") && said.contains("llvmpipe"), "{said}");
}

/// Without this, the layer's silence in the other tests would prove nothing.
fn the_validation_layer_catches_a_missing_barrier() {
    let said = child_says("race", &[]);
    assert!(
        said.contains("retrocut: Vulkan validation:") && said.contains("SYNC-HAZARD"),
        "{said}"
    );
}
