//! Chains of filters: reading them, sizing them and running them.

mod band;
mod history;
mod layer;
mod layout;
mod names;
mod reference;
mod renderer;
mod scale;
mod shaders;
mod stage;
mod state;
#[cfg(test)]
mod tests;

use std::fmt;

pub use band::Band;
pub(crate) use layer::Layer;
pub(crate) use layout::Layout;
pub use renderer::Renderer;
use scale::Scale;
pub use stage::Stage;

use crate::declaration::{SizeRule, normal_key};
use crate::filters::{DEFAULT_CHAIN, STRETCH};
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
            let named = Stage::named(stage.filter(), stage.name()).expect("its own name");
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
        let own = size_before_scaler(&self.stages, input);
        (own.width().into(), own.height().into())
    }

    /// A chain that only brings a frame to another size and format, with square pixels.
    #[doc(hidden)]
    pub fn stretch() -> Self {
        Self { stages: vec![Stage::new(STRETCH)], scale: Scale::default() }
    }

    /// Whether a frame's picture can depend on the frames before it, or on how many there were.
    pub fn is_temporal(&self) -> bool {
        self.stages.iter().any(|stage| stage.needs().is_temporal() || stage.filter().measures())
    }

    /// Whether `scale` and `size` have any effect.
    pub fn has_scaler(&self) -> bool {
        self.stages.iter().any(|stage| stage.filter().is_scaler())
    }

    /// Whether the output has one size whatever the input's, as it does once `size` is set.
    #[doc(hidden)]
    pub fn has_fixed_size(&self) -> bool {
        self.has_scaler() && matches!(self.scale, Scale::Exact(_))
    }

    /// The keys that [`set`](Self::set) takes.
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

/// The size that `stages` give a picture up to their scaler, as far as it is known without a frame.
fn size_before_scaler(stages: &[Stage], input: Size) -> Size {
    stages.iter().fold(input, |size, stage| match stage.filter().output_size {
        SizeRule::OfInput(rule) => rule(size),
        _ => size,
    })
}

impl Default for Chain {
    /// `cut-2d`.
    fn default() -> Self {
        DEFAULT_CHAIN.parse().expect("a declared name")
    }
}

impl fmt::Display for Chain {
    /// The names of the stages, without their settings.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.stages.iter().map(Stage::name).collect::<Vec<_>>().join(","))
    }
}
