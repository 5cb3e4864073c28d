//! Passing a core's frames through the filter, and the selected ones on to the output.

use anyhow::{Result, ensure};
use retrocut::{Frame, FrameBuf};
use retrocut_harness::Session;

use super::selection::Selection;
use crate::filter::{FrameFilter, Settings, Spec};

/// An output for the selected frames: images or a video.
pub trait Sink {
    /// `frame` is `None` if the core has not drawn yet.
    fn put(&mut self, number: u64, frame: Option<Frame<'_>>, fps: f64) -> Result<()>;

    fn finish(self: Box<Self>) -> Result<()>;
}

pub struct Recorder {
    filter: Box<dyn FrameFilter>,
    sink: Box<dyn Sink>,
    kept: Selection,
    /// Whether the core's latest picture still has to be filtered.
    unfiltered: bool,
    /// What the filter last made for the sink.
    last: Option<FrameBuf>,
}

impl Recorder {
    pub fn new(filter: Box<dyn FrameFilter>, sink: Box<dyn Sink>, kept: Selection) -> Self {
        Self { filter, sink, kept, unfiltered: false, last: None }
    }

    /// If both the core and the filter use Vulkan, moves the filtering to the core's own device.
    /// A picture that is turned must be filtered after that, so it stays with the filter's device.
    pub fn attach(&mut self, session: &mut Session) -> Result<()> {
        let is_suitable = session.info().uses_vulkan && session.info().quarter_turns == 0;
        if let Some(chain) = self.filter.vulkan_chain().filter(|_| is_suitable) {
            session.filter_on_gpu(chain)?;
            self.filter = Spec::None.open(&Settings::default())?;
        }
        Ok(())
    }

    /// Whether the recorder needs this frame's pixels.
    pub fn wants(&self, number: u64) -> bool {
        self.kept.contains(number) || self.filter.is_temporal()
    }

    /// A temporal filter sees each new picture once, whichever frames are kept.
    ///
    /// A picture is loaded at once, but filtered only when a frame that shows it is kept or when
    /// the next picture arrives. So one that the core repeats is never filtered twice.
    pub fn take(&mut self, number: u64, session: &Session) -> Result<()> {
        let (is_kept, is_temporal) = (self.kept.contains(number), self.filter.is_temporal());
        if let Some(frame) = session.frame() {
            if !session.frame_is_repeat() {
                if self.unfiltered && is_temporal {
                    self.filter.run_without_readback()?;
                }
                self.unfiltered = true;
            }
            if self.unfiltered && (is_kept || is_temporal) {
                self.filter.load(frame)?;
            }
        }
        if !is_kept {
            return Ok(());
        }
        if std::mem::take(&mut self.unfiltered) {
            let filtered = self.filter.run()?;
            match &mut self.last {
                Some(last) => last.copy_from(filtered),
                None => self.last = Some(filtered.into()),
            }
        }
        let last = self.last.as_ref().map(FrameBuf::as_frame);
        self.sink.put(number, last, session.info().frame_rate())
    }

    pub fn finish(self, session: &Session) -> Result<()> {
        let core = &session.info().name;
        ensure!(self.last.is_some(), "{core} drew nothing that soon; try later frames");
        self.sink.finish()
    }
}
