//! The offline downsampler's settings.

use crate::declaration::{Parameter, ParameterKind, Values, normal_key};
use crate::{Error, Result};

const fn choice(
    name: &'static str,
    summary: &'static str,
    words: &'static [&'static str],
    default: f32,
) -> Parameter {
    Parameter { name, label: name, summary, kind: ParameterKind::Choice(words), default }
}

const KERNEL: Parameter = choice(
    "kernel",
    "A fixed kernel, one fitted to this picture, or every pixel solved for",
    &["box", "taps6", "taps8", "fit", "solve"],
    2.0,
);
const TERMS: Parameter = choice("terms", "The free terms of a fit", &["1", "2", "3"], 2.0);
const ALIGN: Parameter = choice(
    "align",
    "Where the half-size pixels lie; best tries both",
    &["centre", "corner", "best"],
    0.0,
);
const CHROMA: Parameter = choice(
    "chroma",
    "Keep luma whole, and halve only these chroma axes",
    &["none", "ycocg", "klt"],
    0.0,
);

/// Halves pictures so that bilinear upscaling brings them back with the least error.
///
/// ```
/// use retrocut::{Downsampler, FrameBuf, PixelFormat, Size};
///
/// let picture = FrameBuf::from_fn(Size::new(64, 48)?, PixelFormat::Xrgb8888, |x, y| [(x * y) as u8; 3]);
/// let mut downsampler = Downsampler::default();
/// downsampler.set("kernel", "solve")?;
/// let result = downsampler.run(picture.as_frame(), |_share| {})?;
/// assert_eq!(result.picture.size(), Size::new(32, 24)?);
/// # Ok::<(), retrocut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Downsampler(Values);

#[derive(Clone, Copy)]
pub(super) enum Method {
    /// The stage's kernel with this index.
    Kernel(usize),
    /// A kernel fitted to the picture, with this many free terms.
    Fit(usize),
    Solve,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Chroma {
    None,
    YCoCg,
    Klt,
}

impl Default for Downsampler {
    fn default() -> Self {
        Self(Values::defaults(Self::PARAMETERS))
    }
}

impl Downsampler {
    /// What [`set`](Self::set) takes.
    pub const PARAMETERS: &[Parameter] = &[KERNEL, TERMS, ALIGN, CHROMA];

    /// Sets one of the [`PARAMETERS`](Self::PARAMETERS).
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        if self.0.set(&normal_key(key), value)? {
            return Ok(());
        }
        let known = Self::PARAMETERS.iter().map(|parameter| parameter.name).collect();
        Err(Error::unknown("a setting of downsample".into(), key, known))
    }

    pub(super) fn method(&self) -> Method {
        match self.0.choice(&KERNEL) {
            3 => Method::Fit(self.0.choice(&TERMS) + 1),
            4 => Method::Solve,
            kernel => Method::Kernel(kernel),
        }
    }

    /// The alignments to try, with `true` for `corner`.
    pub(super) fn alignments(&self) -> &'static [bool] {
        [&[false][..], &[true], &[false, true]][self.0.choice(&ALIGN)]
    }

    pub(super) fn chroma(&self) -> Chroma {
        [Chroma::None, Chroma::YCoCg, Chroma::Klt][self.0.choice(&CHROMA)]
    }
}
