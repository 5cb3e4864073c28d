//! A softfilter with its buffers and threads, ready for frames.

use std::fmt;
use std::path::Path;

use retrocut::{Frame, PixelFormat, Size};

use super::buffer::Buffer;
use super::workers::Workers;
use super::{Instance, Plugin, search};
use crate::suggestion::{shown, suggest};
use crate::{ConfigFile, Error, Result};

const MAX_THREADS: u32 = 256;

/// The frames that a filter will get, and the settings to create it with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FilterSetup {
    /// The format of the frames to come.
    pub format: PixelFormat,
    /// The size of the largest frame, from which the output buffer is sized.
    pub max_size: Size,
    /// The threads to offer, up to 256. The filter may use fewer.
    pub threads: u32,
    /// Settings that replace those of the file. A key may be given with or without its prefix.
    pub overrides: Vec<(String, String)>,
    /// A filter such as [`Plugin::builtin`], for when no library in the file's folder has the name.
    pub fallback: Option<Plugin>,
}

impl FilterSetup {
    /// A setup with one thread, no overrides and no fallback.
    pub fn new(format: PixelFormat, max_size: Size) -> Self {
        Self { format, max_size, threads: 1, overrides: Vec::new(), fallback: None }
    }
}

/// A filter loaded from its `.filt` file.
///
/// ```
/// use retrocut::{FrameBuf, PixelFormat, Size};
/// use retrocut_harness::{ConfigFile, FilterSetup, Plugin, SoftFilter};
///
/// let frame = FrameBuf::new(Size::new(160, 144)?, PixelFormat::Rgb565);
/// let mut setup = FilterSetup::new(frame.format(), frame.size());
/// setup.overrides.push(("scale".into(), "3".into()));
/// let mut filter = SoftFilter::new(&Plugin::builtin(), &ConfigFile::default(), &setup)?;
/// filter.load(frame.as_frame())?;
/// assert_eq!(filter.run()?.size(), Size::new(480, 432)?);
/// # Ok::<(), retrocut_harness::Error>(())
/// ```
pub struct SoftFilter {
    /// This is dropped before the workers, to keep RetroArch's order: destroy the filter, unload
    /// its library, then join the threads.
    instance: Instance,
    workers: Workers,
    input: Buffer,
    output: Buffer,
    capacity: Size,
    /// The sizes of the loaded frame and of its output.
    loaded: Option<(Size, Size)>,
}

impl SoftFilter {
    /// Reads a `.filt` file, and creates the filter that it names from the libraries beside it.
    pub fn open(path: &Path, setup: &FilterSetup) -> Result<Self> {
        let config = ConfigFile::read(path)?;
        let name = config.get("filter").filter(|name| !name.is_empty()).ok_or_else(|| {
            let problem = "names no filter; it needs a line such as `filter = scale2x`".into();
            Error::File { path: path.into(), problem }
        })?;
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let plugin = search::find(name, folder.unwrap_or(Path::new(".")), setup.fallback.clone())?;
        Self::new(&plugin, &config, setup)
    }

    /// Creates a filter with no file. `config` has keys as a `.filt` file does.
    pub fn new(plugin: &Plugin, config: &ConfigFile, setup: &FilterSetup) -> Result<Self> {
        let (input_format, output_format) = formats(plugin, setup.format)?;
        let max_size =
            setup.max_size.as_input().map_err(|e| plugin.error(format!("cannot start: {e}")))?;
        let mut merged = config.clone();
        for (key, value) in &setup.overrides {
            merged.set(&format!("filter_{}", bare_key(plugin, key)), value);
        }
        let threads = setup.threads.min(MAX_THREADS);
        let instance = Instance::new(plugin, &merged, input_format, max_size, threads)?;
        check_keys(&instance, config, &setup.overrides)?;
        let capacity = checked_size(&instance, max_size, instance.buffer_size())?;
        Ok(Self {
            workers: Workers::new(instance.threads())
                .map_err(|cause| plugin.error(format!("cannot have its threads: {cause}")))?,
            input: Buffer::new(max_size, input_format),
            output: Buffer::new(capacity, output_format),
            instance,
            capacity,
            loaded: None,
        })
    }

    /// The plugin that the filter was created from.
    pub fn plugin(&self) -> &Plugin {
        &self.instance.plugin
    }

    /// The threads that the filter chose to use.
    pub fn threads(&self) -> u32 {
        self.instance.threads()
    }

    /// The size of the output for an input size.
    ///
    /// As in RetroArch, an input larger than the maximum is passed on to the filter. If its output
    /// would overflow the buffer, which RetroArch does not check, this is an error.
    pub fn output_size(&self, input: Size) -> Result<Size> {
        let answer = self.instance.output_size(input.width(), input.height());
        let (output, capacity) = (checked_size(&self.instance, input, answer)?, self.capacity);
        if output.width() > capacity.width() || output.height() > capacity.height() {
            let filter = self.plugin().short_name().into();
            return Err(Error::FilterOverflow { filter, input, output, capacity });
        }
        Ok(output)
    }

    /// Filters a frame: [`load`](Self::load), then [`run`](Self::run).
    pub fn process(&mut self, frame: Frame<'_>) -> Result<Frame<'_>> {
        self.load(frame)?;
        self.run()
    }

    /// Copies a frame to where the filter will read it.
    pub fn load(&mut self, frame: Frame<'_>) -> Result<()> {
        self.loaded = None;
        let output = self.output_size(frame.size())?;
        self.input.store(frame);
        self.loaded = Some((frame.size(), output));
        Ok(())
    }

    /// Filters the loaded frame, with no copy or allocation. Time this to time the filter.
    pub fn run(&mut self) -> Result<Frame<'_>> {
        let (input, output) =
            self.loaded.ok_or_else(|| self.plugin().error("has no frame loaded"))?;
        // SAFETY: `load` checked that both frames fit their buffers, which have margins, and the
        // jobs are done before anything else can touch them.
        unsafe {
            self.workers.run(self.instance.jobs(
                self.output.origin(),
                self.output.stride(output),
                self.input.origin(),
                (input.width(), input.height()),
                self.input.stride(input),
            ));
        }
        Ok(self.output.frame(output))
    }
}

impl fmt::Debug for SoftFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SoftFilter({})", self.plugin().short_name())
    }
}

/// The formats in which the filter will read and write, for frames in `format`.
fn formats(plugin: &Plugin, format: PixelFormat) -> Result<(PixelFormat, PixelFormat)> {
    let filter = plugin.short_name();
    let offered = if format == PixelFormat::Xrgb1555 { PixelFormat::Rgb565 } else { format };
    let (input, output) = [offered, PixelFormat::Xrgb8888, PixelFormat::Rgb565]
        .into_iter()
        .find_map(|input| Some((input, plugin.output_format(input)?)))
        .ok_or_else(|| Error::FilterFormat { filter: filter.into(), format })?;
    if input != offered {
        log::warn!("{filter} takes only {input}, so frames are converted; RetroArch would skip it");
    }
    Ok((input, output))
}

/// Checks that the output size which the filter reports for `input` is valid.
fn checked_size(instance: &Instance, input: Size, (width, height): (u32, u32)) -> Result<Size> {
    Size::new(width, height)
        .map_err(|cause| instance.plugin.error(format!("cannot take a {input} frame: {cause}")))
}

/// Removes the prefix `filter_` or `SHORTNAME_` from a key.
fn bare_key(plugin: &Plugin, key: &str) -> String {
    let key = key.to_lowercase();
    let without = |prefix: &str| key.strip_prefix(&prefix.to_lowercase())?.strip_prefix('_');
    without("filter").or_else(|| without(plugin.short_name())).unwrap_or(&key).into()
}

/// Reports the keys that the filter never read, as they are most likely misspelt. A key of the file
/// gives a warning, and an override gives an error.
fn check_keys(
    instance: &Instance,
    file: &ConfigFile,
    overrides: &[(String, String)],
) -> Result<()> {
    let (plugin, owner) = (&instance.plugin, instance.plugin.short_name());
    let requested: Vec<_> = instance.requested_keys.iter().map(String::as_str).collect();
    for (key, _) in file.iter().filter(|(key, _)| *key != "filter").take(100) {
        let bare = bare_key(plugin, key);
        if !requested.contains(&bare.as_str()) {
            log::warn!(
                "{owner} ignores {}; {}",
                shown(key),
                suggest(&bare, &requested, "settings")
            );
        } else if bare == key {
            log::warn!("{owner} ignores {key}; write {owner}_{key}");
        }
    }
    for (key, _) in overrides {
        let bare = bare_key(plugin, key);
        if !requested.contains(&bare.as_str()) {
            let hint = suggest(&bare, &requested, "options");
            return Err(Error::UnknownOption { owner: owner.into(), key: key.clone(), hint });
        }
    }
    Ok(())
}
