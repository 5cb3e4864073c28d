//! Handling the window's events, and running the core at its frame rate.

use std::time::Instant;

use anyhow::{Context, Error, Result};
use retrocut::Size;
use retrocut_harness::Buttons;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::{KeyEvent, MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::keyboard::PhysicalKey;
use winit::window::{Window, WindowId};

use super::keys::{self, Action};
use super::layout::{self, Layout};
use super::presenter::{Acquire, Outcome, Presenter};
use super::{Args, scene::Scene, selection::Selection, source::Source, status::FrameTimes};

/// The core may run this many frames for each one that is shown, so that a slow GPU does not slow
/// the game.
const MAX_CATCH_UP_FRAMES: u32 = 4;

pub struct App {
    presenter: Option<Presenter>,
    source: Source,
    selection: Selection,
    /// The size of the picture when the window opens, and whether it may shrink to fit the screen.
    initial_size: (PhysicalSize<u32>, bool),
    /// The aspect ratio of `--size`, if the user gave one.
    aspect_ratio: Option<f64>,
    acquire: Option<Acquire>,
    frames_left: Option<u64>,
    buttons: Buttons,
    is_paused: bool,
    is_hidden: bool,
    pointer: f64,
    is_dragging: bool,
    /// The fraction of the picture, from the left, that is unfiltered.
    split: f64,
    next_frame_at: Instant,
    times: FrameTimes,
    failure: Option<Error>,
}

impl App {
    pub fn new(args: &Args, source: Source, selection: Selection) -> Result<Self> {
        let (is_exact, chain) = (args.filter.is_exact(), selection.chain());
        let is_sized_by_user = args.filter.is_sized();
        let input = source.frame().size();
        // The default scale can be past the limits for a large photo.
        let size = chain
            .output_size(input)
            .or_else(|e| if is_sized_by_user { Err(e) } else { Ok(input) })?;
        let aspect_ratio = is_exact.then(|| f64::from(size.width()) / f64::from(size.height()));
        let width = f64::from(size.height()) * aspect_ratio.unwrap_or(source.aspect_ratio());
        Ok(Self {
            presenter: None,
            source,
            selection,
            initial_size: (
                PhysicalSize::new(width.round() as u32, size.height()),
                !is_sized_by_user,
            ),
            aspect_ratio,
            acquire: args.acquire,
            frames_left: args.frames,
            buttons: Buttons::NONE,
            is_paused: false,
            is_hidden: false,
            pointer: 0.0,
            is_dragging: false,
            split: 0.5,
            next_frame_at: Instant::now(),
            times: FrameTimes::new(),
            failure: None,
        })
    }

    pub fn finish(self) -> Result<()> {
        self.failure.map_or(Ok(()), Err)
    }

    fn open(&mut self, events: &ActiveEventLoop) -> Result<()> {
        let (mut size, may_shrink) = self.initial_size;
        let monitor = events.primary_monitor().or_else(|| events.available_monitors().next());
        if let Some(screen) = monitor.as_ref().map(|monitor| monitor.size()).filter(|_| may_shrink)
        {
            let fit = |side: u32, room: u32| 0.85 * f64::from(room) / f64::from(side);
            let factor =
                fit(size.width, screen.width).min(fit(size.height, screen.height)).min(1.0);
            size =
                PhysicalSize::new(f64::from(size.width) * factor, f64::from(size.height) * factor)
                    .cast();
        }
        size.width = size.width.max(1);
        size.height += layout::bar_height(monitor.map_or(1.0, |monitor| monitor.scale_factor()));
        let attributes =
            Window::default_attributes().with_title(self.title()).with_inner_size(size);
        let window = events.create_window(attributes).context("cannot open a window")?;
        self.presenter = Some(Presenter::new(window, self.selection.chain(), self.acquire)?);
        self.next_frame_at = Instant::now();
        Ok(())
    }

    fn title(&self) -> String {
        format!("retrocut: {}", self.selection.describe())
    }

    fn aspect_ratio(&self) -> f64 {
        self.aspect_ratio.unwrap_or(self.source.aspect_ratio())
    }

    fn handle(&mut self, events: &ActiveEventLoop, event: WindowEvent) -> Result<()> {
        match event {
            WindowEvent::CloseRequested => events.exit(),
            WindowEvent::Resized(_) => self.presenter.iter_mut().for_each(Presenter::mark_resized),
            WindowEvent::Occluded(is_hidden) => self.is_hidden = is_hidden,
            // Another window will get the key releases, so the buttons are released now.
            WindowEvent::Focused(false) => self.buttons = Buttons::NONE,
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => {
                self.key(events, &event)?
            }
            WindowEvent::CursorMoved { position, .. } => {
                self.pointer = position.x;
                self.drag();
            }
            WindowEvent::MouseInput { state, button: MouseButton::Left, .. } => {
                self.is_dragging = state.is_pressed();
                self.drag();
            }
            WindowEvent::RedrawRequested if !events.exiting() => self.draw(events)?,
            _ => {}
        }
        Ok(())
    }

    fn key(&mut self, events: &ActiveEventLoop, event: &KeyEvent) -> Result<()> {
        let PhysicalKey::Code(code) = event.physical_key else { return Ok(()) };
        match (keys::action(code), event.state.is_pressed()) {
            (Some(Action::Press(button)), true) => self.buttons.0 |= button.0,
            (Some(Action::Press(button)), false) => self.buttons.0 &= !button.0,
            (Some(Action::Pause), true) if !event.repeat => self.is_paused ^= true,
            (Some(Action::Close), true) => events.exit(),
            (Some(Action::Filter(by)), true) => self.select(|selection| selection.step(by))?,
            (Some(Action::Sharpen(by)), true) => self.select(|selection| selection.sharpen(by))?,
            _ => {}
        }
        Ok(())
    }

    fn select(&mut self, change: impl FnOnce(&mut Selection)) -> Result<()> {
        change(&mut self.selection);
        let title = self.title();
        let Some(presenter) = &mut self.presenter else { return Ok(()) };
        presenter.window().set_title(&title);
        presenter.set_chain(self.selection.chain())
    }

    fn drag(&mut self) {
        let Some(window) = self.presenter.as_ref().map(Presenter::window) else { return };
        if self.is_dragging
            && let PhysicalSize { width, height } = window.inner_size()
            && let Ok(size) = Size::new(width, height)
        {
            self.split = Layout::new(size, self.aspect_ratio(), window.scale_factor())
                .split_at(self.pointer);
        }
    }

    fn draw(&mut self, events: &ActiveEventLoop) -> Result<()> {
        let aspect_ratio = self.aspect_ratio();
        let Some(presenter) = &mut self.presenter else { return Ok(()) };
        let paused = if self.is_paused { "  paused" } else { "" };
        let status = format!("{}{}{paused}", self.selection.describe(), self.times.text());
        let (frame, scale_factor) = (self.source.frame(), presenter.window().scale_factor());
        let scene = Scene { frame, aspect_ratio, scale_factor, split: self.split, status: &status };
        if let Outcome::Shown(filter_time) = presenter.present(&scene)? {
            self.times.count(filter_time);
            self.frames_left = self.frames_left.map(|left| left.saturating_sub(1));
        }
        if self.frames_left == Some(0) {
            events.exit();
        }
        Ok(())
    }

    /// Runs the frames whose time has come. The game pauses while the window is hidden.
    fn tick(&mut self) -> Result<()> {
        let now = Instant::now();
        let Some(presenter) = self.presenter.as_ref().filter(|_| now >= self.next_frame_at) else {
            return Ok(());
        };
        let is_visible = !self.is_hidden && presenter.window().is_minimized() != Some(true);
        for _ in 0..MAX_CATCH_UP_FRAMES {
            if self.next_frame_at <= now {
                self.next_frame_at += self.source.period();
                if is_visible && !self.is_paused {
                    self.source.advance(self.buttons)?;
                }
            }
        }
        self.next_frame_at = self.next_frame_at.max(now);
        if is_visible {
            presenter.window().request_redraw();
        }
        Ok(())
    }

    fn stop_on_failure(&mut self, events: &ActiveEventLoop, result: Result<()>) {
        if let Err(error) = result {
            // A core that quits from its own menu has not failed.
            if !matches!(error.downcast_ref(), Some(retrocut_harness::Error::ShutDown { .. })) {
                self.failure.get_or_insert(error);
            }
            events.exit();
        }
    }
}

impl ApplicationHandler for App {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if self.presenter.is_none() {
            let result = self.open(events);
            self.stop_on_failure(events, result);
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let result = self.handle(events, event);
        self.stop_on_failure(events, result);
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        let result = self.tick();
        self.stop_on_failure(events, result);
        events.set_control_flow(ControlFlow::WaitUntil(self.next_frame_at));
    }

    /// The surface must be destroyed while the connection to the display is still open.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.presenter = None;
    }
}
