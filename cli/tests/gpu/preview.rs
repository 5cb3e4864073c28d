//! `retrocut preview`.

use std::{thread, time::Duration};

use retrocut::{Chain, FrameBuf};
use retrocut_testkit::display::start_display;
use retrocut_testkit::pictures::{difference, size};
use retrocut_testkit::shaders::{TOLERANCE, card};
use retrocut_testkit::{suite::Suite, vulkan};

use crate::window::{self, Window};
use crate::{Folder, assert_fails};

/// The height of the status bar.
const BAR: u32 = 44;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        window::needs(),
        [
            the_mouse_moves_the_split_and_keys_change_the_filter,
            it_survives_resizing_and_minimising_with_fences,
            it_survives_resizing_and_minimising_with_semaphores,
            a_core_plays_and_pauses,
            the_keyboard_is_the_joypad,
            it_closes_after_its_frames_and_names_a_missing_driver,
        ]
    );
    suite.add("a_missing_display_is_named", &[], || {
        assert_fails(&mut Folder::new().command("preview"), 1, "cannot reach a display");
    });
}

/// All but the status bar.
fn above_the_bar(window: &Window) -> Option<FrameBuf> {
    let shot = window.screenshot()?;
    let size = size(shot.size().width(), shot.size().height().checked_sub(BAR).filter(|h| *h > 0)?);
    Some(FrameBuf::from_fn(size, shot.format(), |x, y| shot.as_frame().rgb(x, y)))
}

/// Waits until the window shows the test card at `scale` between black margins: unfiltered left of
/// `split`, and filtered right of it.
#[track_caller]
fn wait_for_card(window: &mut Window, chain: &Chain, scale: u32, margin: u32, split: u32) {
    let (card, picture) = (card(), size(64 * scale, 48 * scale));
    let filtered = chain.reference(card.as_frame(), picture).unwrap();
    let whole = size(picture.width() + 2 * margin, picture.height());
    let expected = FrameBuf::from_fn(whole, card.format(), |x, y| match x.wrapping_sub(margin) {
        x if x >= picture.width() => [0; 3],
        x if x + 1 < split => card.as_frame().rgb(x / scale, y / scale),
        x if x <= split => [255; 3],
        x => filtered.as_frame().rgb(x, y),
    });
    window.wait_until(&format!("it shows {chain} at {scale}x from {split} on"), |window| {
        let shot = above_the_bar(window).filter(|shot| shot.size() == whole);
        shot.is_some_and(|shot| difference(shot.as_frame(), expected.as_frame()) <= TOLERANCE)
    });
}

fn the_mouse_moves_the_split_and_keys_change_the_filter() {
    let (mut window, mut chain) = (Window::open("card.png --scale 12"), Chain::default());
    wait_for_card(&mut window, &chain, 12, 0, 384);
    // The times are to the right of the filter's name.
    window.wait_until("it shows the frame time", |window| {
        let shot = window.screenshot().unwrap();
        (400..768).any(|x| shot.as_frame().rgb(x, 576 + 12) == [240; 3])
    });

    window
        .xdotool("mousemove --window ID 384 50 mousedown 1 mousemove --window ID 100 60 mouseup 1");
    window.xdotool("mousemove --window ID 500 60");
    wait_for_card(&mut window, &chain, 12, 0, 100);

    window.xdotool("key equal key equal key minus");
    chain.set("sharpness_min", "0.15").unwrap();
    chain.set("sharpness_max", "0.35").unwrap();
    wait_for_card(&mut window, &chain, 12, 0, 100);
    window.xdotool("key bracketright");
    wait_for_card(&mut window, &"cut-3d".parse().unwrap(), 12, 0, 100);
    assert!(window.xdotool("getwindowname ID").starts_with("retrocut: cut-3d"));
    window.xdotool("key bracketleft");
    wait_for_card(&mut window, &chain, 12, 0, 100);
    window.close();
}

fn it_survives_resizing_and_minimising_with_fences() {
    assert!(resize_and_minimise("card.png").contains("acquiring with a Fence"));
}

fn it_survives_resizing_and_minimising_with_semaphores() {
    assert!(
        resize_and_minimise("card.png --acquire semaphore").contains("acquiring with a Semaphore")
    );
}

fn resize_and_minimise(arguments: &str) -> String {
    let (mut window, chain) = (Window::open(arguments), Chain::default());
    wait_for_card(&mut window, &chain, 4, 0, 128);
    // The validation layer checks a new swapchain against the window's size slightly later, so the
    // test waits for each size to be drawn before it resizes again.
    for (scale, margin) in [(7, 30), (1, 0), (3, 200), (5, 0)] {
        window.xdotool(&format!("windowsize ID {} {}", 64 * scale + 2 * margin, 48 * scale + BAR));
        wait_for_card(&mut window, &chain, scale, margin, 32 * scale);
    }
    window.xdotool("windowsize ID 9 5");
    window.wait_until("it draws in a tiny window", |window| {
        window.screenshot().is_some_and(|shot| {
            shot.size().height() == 5 && shot.as_frame().rgb(0, 4) == [24, 24, 32]
        })
    });

    window.xdotool("windowminimize ID");
    window.wait_until("it is hidden", |window| window.screenshot().is_none());
    thread::sleep(Duration::from_millis(300));
    window.xdotool(&format!("windowsize ID 384 {} windowactivate ID", 288 + BAR));
    wait_for_card(&mut window, &chain, 6, 0, 192);
    window.close()
}

fn a_core_plays_and_pauses() {
    let mut window = Window::open("--size 256x224");
    let mut seen: Vec<FrameBuf> = Vec::new();
    window.wait_until("the picture moves", |window| {
        seen.extend(above_the_bar(window).filter(|shot| !seen.contains(shot)));
        seen.len() > 3
    });
    let is_still = |window: &Window| {
        let before = above_the_bar(window);
        thread::sleep(Duration::from_millis(400));
        above_the_bar(window) == before
    };
    window.xdotool("key p");
    window.wait_until("it is paused", is_still);
    window.xdotool("key p");
    window.wait_until("it plays again", |window| !is_still(window));
    window.close();
}

fn the_keyboard_is_the_joypad() {
    let mut window = Window::open("--core builtin:patterns --size 256x224");
    // Right steps to the next card, whose second bar is yellow from top to bottom.
    let shows_bars = |window: &Window| {
        let shot = above_the_bar(window).unwrap();
        (0..224).all(|y| shot.as_frame().rgb(48, y) == [255, 255, 0])
    };
    assert!(!shows_bars(&window));
    window.xdotool("keydown Right");
    window.wait_until("it shows the bars", shows_bars);
    window.xdotool("keyup Right keydown Left");
    window.wait_until("it goes back", |window| !shows_bars(window));
    window.close();
}

fn it_closes_after_its_frames_and_names_a_missing_driver() {
    let (folder, (_server, display)) = (Folder::new(), start_display());
    let mut command = folder.command(
        "preview --core builtin:patterns --option patterns_size=varying --scale 1 --frames 30",
    );
    assert!(command.env("DISPLAY", display).status().unwrap().success());
    assert_fails(command.envs(vulkan::NO_DRIVER), 1, "Vulkan is not available");
}
