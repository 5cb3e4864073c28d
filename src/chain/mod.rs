//! Chains of filters: reading them, sizing them and running them.

mod band;
mod passes;
mod reference;
mod renderer;
mod scale;
mod stage;

use std::{fmt, str::FromStr};

pub use band::Band;
pub use renderer::Renderer;
use scale::Scale;
pub use stage::Stage;

use crate::declaration::{Needs, Role, normal_key, shader};
use crate::{Error, Result, Size};

/// Filters in a row, with their settings and the output size.
///
/// ```
/// use retrocut::{Chain, Size};
///
/// let mut chain: Chain = "undouble,cut-2d".parse()?;
/// chain.set("scale", "3")?;
/// chain.set("sharpness_max", "0.25")?;
/// assert_eq!(chain.output_size(Size::new(256, 224)?)?, Size::new(768, 672)?);
/// # Ok::<(), retrocut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chain {
    stages: Vec<Stage>,
    scale: Scale,
}

impl Chain {
    /// The most stages in a chain.
    pub const MAX_STAGES: usize = 8;

    /// The stages, in the order that they run.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Sets `scale`, `size`, or a parameter in every stage that has it.
    /// After an error the chain is as it was.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let name = normal_key(key);
        match name.as_str() {
            "scale" => self.scale = Scale::parse_factor(value)?,
            "size" => self.scale = Scale::parse_size(value)?,
            _ => {
                let (mut stages, mut found) = (self.stages.clone(), false);
                for stage in &mut stages {
                    found |= stage.values.set(&name, value)?;
                }
                if !found {
                    return Err(Error::unknown(format!("a setting of {self}"), key, self.keys()));
                }
                self.stages = stages;
            }
        }
        Ok(())
    }

    /// The keys and values that [`set`](Self::set) needs to make this chain from its names.
    pub fn settings(&self) -> impl Iterator<Item = (&'static str, String)> {
        let mut settings: Vec<_> =
            self.has_scaler().then(|| self.scale.setting()).into_iter().collect();
        for stage in &self.stages {
            let named = Stage::named(stage.name()).expect("the name that it was made from");
            for ((parameter, value), (_, implied)) in stage.values().zip(named.values()) {
                if value != implied && settings.iter().all(|(key, _)| *key != parameter.name) {
                    settings.push((parameter.name, parameter.format(value)));
                }
            }
        }
        settings.into_iter()
    }

    /// The size of the output for an input size. It is 4 times the input unless `scale` or `size`
    /// is set. A chain with no scaler ignores both.
    pub fn output_size(&self, input: Size) -> Result<Size> {
        let (width, height) = self.unlimited_size(input.as_input()?);
        Size::from_wide(width, height)
    }

    /// The output size before any limit applies.
    pub(crate) fn unlimited_size(&self, input: Size) -> (u64, u64) {
        if self.has_scaler() {
            return self.scale.apply(input);
        }
        let halvers = self.stages.iter().filter(|stage| stage.filter().role == Role::Halver);
        let own = halvers.fold(input, |size, _| size.halved());
        (own.width().into(), own.height().into())
    }

    /// The first `count` stages, at least one, as a chain of their own.
    pub(crate) fn head(&self, count: usize) -> Self {
        Self { stages: self.stages[..count].to_vec(), ..self.clone() }
    }

    /// Whether a frame's picture can depend on the frames before it, or on their count.
    #[doc(hidden)]
    pub fn remembers(&self) -> bool {
        // Only `undouble` needs more than a shader gets for another reason than that.
        let others = self.stages.iter().filter(|stage| stage.filter().role != Role::Undouble);
        others.map(shader::needs).any(|needs| needs != Needs::Nothing)
    }

    /// Whether `scale` and `size` have any effect.
    pub fn has_scaler(&self) -> bool {
        self.stages.iter().any(|stage| stage.filter().is_scaler())
    }

    /// What [`set`](Self::set) takes.
    pub(crate) fn keys(&self) -> Vec<&'static str> {
        let mut keys = vec!["scale", "size"];
        for parameter in self.stages.iter().flat_map(|stage| stage.filter().parameters) {
            if !keys.contains(&parameter.name) {
                keys.push(parameter.name);
            }
        }
        keys
    }
}

impl Default for Chain {
    /// `cut-2d`.
    fn default() -> Self {
        "cut-2d".parse().expect("a built-in profile")
    }
}

impl FromStr for Chain {
    type Err = Error;

    /// Reads names of filters or profiles, joined by commas.
    fn from_str(text: &str) -> Result<Self> {
        let refuse = |allowed| Err(Error::value("chain", text, allowed));
        if text.split(',').nth(Self::MAX_STAGES).is_some() {
            return refuse("at most 8 stages long");
        }
        let stages: Vec<Stage> = text.split(',').map(Stage::named).collect::<Result<_>>()?;
        if stages.iter().filter(|stage| stage.filter().is_scaler()).count() > 1 {
            return refuse("a chain with at most one scaler");
        }
        if stages[1..].iter().any(|stage| stage.filter().role == Role::Undouble) {
            return refuse("a chain with undouble as its first stage only");
        }
        let mut after_scaler = stages.iter().skip_while(|stage| !stage.filter().is_scaler());
        if after_scaler.any(|stage| stage.filter().role == Role::Halver) {
            return refuse("a chain with downsample before its scaler, which sets the final size");
        }
        Ok(Self { stages, scale: Scale::default() })
    }
}

impl fmt::Display for Chain {
    /// The names of the stages, without their settings.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.stages.iter().map(Stage::name).collect::<Vec<_>>().join(","))
    }
}
