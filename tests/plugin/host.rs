//! A strict softfilter host. Its buffers have guard pages, its output starts out filled with a
//! marker byte (the poison), and each work packet runs on a thread of its own.

use std::sync::LazyLock;
use std::thread;

use retrocut::{Frame, FrameBuf, PixelFormat, Size};
use retrocut_harness::{ConfigFile, Instance, Plugin};
use retrocut_testkit::{paths, pictures::size};

use crate::guarded::{GuardAt, Guarded};

pub const FORMATS: [PixelFormat; 2] = [PixelFormat::Xrgb8888, PixelFormat::Rgb565];

pub static LIBRARY: LazyLock<Plugin> = LazyLock::new(load);

pub fn load() -> Plugin {
    Plugin::load(&paths::built_library("retrocut")).unwrap()
}

/// The keys of a `.filt` file, from `key=value` words.
pub fn config(chain: &str, settings: &str) -> ConfigFile {
    let pairs = settings.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    [("chain", chain)]
        .into_iter()
        .chain(pairs)
        .map(|(key, value)| (format!("retrocut_{key}"), value))
        .collect()
}

pub struct Host {
    pub instance: Instance,
    /// Bytes after each row of both buffers.
    pub padding: usize,
    /// What the output holds before the filter runs.
    pub poison: u8,
    frames: u32,
}

impl Host {
    pub fn new(chain: &str, settings: &str, format: PixelFormat) -> Self {
        Self::with(&LIBRARY, &config(chain, settings), format, size(2048, 2048), 1)
    }

    pub fn with(
        plugin: &Plugin,
        config: &ConfigFile,
        format: PixelFormat,
        max: Size,
        threads: u32,
    ) -> Self {
        Self {
            instance: Instance::new(plugin, config, format, max, threads).unwrap(),
            padding: 0,
            poison: 0xEE,
            frames: 0,
        }
    }

    pub fn filter(&mut self, picture: &FrameBuf) -> FrameBuf {
        self.frames += 1;
        let guard_at = if self.frames % 2 == 1 { GuardAt::End } else { GuardAt::Start };
        let (input, format) = (picture.size(), picture.format());
        let (width, height) = self.instance.output_size(input.width(), input.height());
        let output = size(width, height);
        let [(mut from, pitch), (mut to, stride)] = [input, output].map(|size| {
            let stride = size.width() as usize * format.bytes() + self.padding;
            let mut buffer = Guarded::new(Frame::extent(size, stride, format).unwrap(), guard_at);
            buffer.bytes().fill(self.poison);
            (buffer, stride)
        });
        for (line, row) in
            from.bytes().chunks_mut(pitch).zip(picture.bytes().chunks(pitch - self.padding))
        {
            line[..row.len()].copy_from_slice(row);
        }

        let sides = (input.width(), input.height());
        // SAFETY: both buffers have the sizes that the filter was told or asked for, and outlive the jobs.
        unsafe {
            match self.instance.jobs(
                to.bytes().as_mut_ptr(),
                stride,
                from.bytes().as_ptr(),
                sides,
                pitch,
            ) {
                [only] => only.run(),
                jobs => thread::scope(|scope| {
                    jobs.iter().for_each(|job| _ = scope.spawn(move || job.run()))
                }),
            }
        }
        let mut padding = to.bytes().chunks(stride).flat_map(|line| &line[stride - self.padding..]);
        assert!(padding.all(|&byte| byte == self.poison), "the padding was written");
        Frame::new(to.bytes(), output, stride, format).unwrap().into()
    }
}

/// One frame through a new filter.
pub fn filtered(chain: &str, settings: &str, picture: &FrameBuf) -> FrameBuf {
    Host::new(chain, settings, picture.format()).filter(picture)
}
