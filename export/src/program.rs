//! A chain as a flat list of draws, with sizes that hold for any frame and screen.

use retrocut::shader::{Extent, ShaderPass};
use retrocut::{Chain, Result, Stage};

use crate::source;

/// One side of a picture, as a multiple of the frame's or the screen's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Frame(f32),
    Screen(f32),
}

impl Side {
    /// This side after a pass of that extent.
    fn then(self, extent: Extent) -> Self {
        let scaled = |scale: f32| match extent {
            Extent::Times(times) => scale * times as f32,
            Extent::Over(parts) => scale / parts as f32,
            Extent::Input | Extent::Output => scale,
        };
        match self {
            _ if extent == Extent::Output => Self::Screen(1.0),
            Self::Frame(scale) => Self::Frame(scaled(scale)),
            Self::Screen(scale) => Self::Screen(scaled(scale)),
        }
    }

    fn ratio_to(self, other: Self) -> f32 {
        match (self, other) {
            (Self::Frame(a), Self::Frame(b)) | (Self::Screen(a), Self::Screen(b)) => a / b,
            _ => unreachable!("only a scaler's last pass has the output's size"),
        }
    }
}

/// How a preset can be used. The two forms give the same picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// Other presets can be prepended and appended to it.
    Stackable,
    /// It is cheaper, and right only when it is loaded alone.
    Standalone,
}

/// One pass of a stage, in its place in a chain.
pub(crate) struct Draw {
    pub stage: Stage,
    pub pass: ShaderPass,
    /// How many draws come before the stage's first.
    pub stage_start: usize,
    /// How many draws of the stage come before this one.
    pub index: usize,
    /// Whether its parameters are in the host's menu. They are constants in the draws that the
    /// chain adds by itself: the history pass, the first copy and the final stretch.
    pub adjustable: bool,
    /// The name by which passes read its output: its own if it has feedback, or later ones.
    pub alias: Option<String>,
    pub size: [Side; 2],
    /// The size of the stage's input, as a multiple of the previous pass's.
    pub stage_over_source: [f32; 2],
    /// The size before the chain's scaler, as a multiple of the frame's.
    pub unscaled_over_frame: [f32; 2],
    /// The names of its parameters that an earlier draw has too.
    pub shared_parameters: Vec<&'static str>,
}

impl Draw {
    /// The alias by which it reads its stage's input in slang, unless it needs none.
    ///
    /// A filter's `passes_with_input` run only where that input is the core's frame.
    pub fn input_alias(&self) -> Option<String> {
        let filter = self.stage.filter();
        let reads_frame =
            filter.shader.passes_with_input.is_some_and(|own| own.contains(&self.pass));
        (source::reads_stage_input(self.pass.name) && !reads_frame)
            .then(|| format!("retrocut_before_{}", filter.name.replace('-', "_")))
    }
}

pub(crate) struct Program {
    /// The stages that the draws run.
    pub chain: Chain,
    pub form: Form,
    /// At least one. The last fills the screen.
    pub draws: Vec<Draw>,
}

impl Program {
    /// Fails with the stage that has no shader form. `place` is for that message.
    pub fn new(chain: &Chain, form: Form, place: &'static str) -> Result<Self> {
        let chain = chain.for_shaders(place)?;
        let mut program = Self { chain: chain.clone(), form, draws: Vec::new() };
        // A preset's pass can read the core's frame, but no other stage's input. So only the first
        // stage can use `passes_with_input`.
        for (stage, passes) in chain.shader_passes(|index| form == Form::Standalone && index == 0) {
            program.push(stage, &passes, true);
        }
        program.set_unscaled_size();
        if program.size() != [Side::Screen(1.0); 2] {
            program.push(&stretch(), stretch().filter().shader.passes, false);
        }
        Ok(program)
    }

    /// Gives an alias to each draw that a later one reads as its stage's input. The input of the
    /// first stage may come from another preset, so a draw that copies it is put in front.
    pub fn name_inputs(&mut self) {
        if self.draws.iter().any(|draw| draw.stage_start == 0 && draw.input_alias().is_some()) {
            let copy =
                ShaderPass { size: [Extent::Input; 2], ..stretch().filter().shader.passes[0] };
            let later = std::mem::take(&mut self.draws);
            self.push(&stretch(), &[copy], false);
            self.draws.extend(
                later.into_iter().map(|draw| Draw { stage_start: draw.stage_start + 1, ..draw }),
            );
        }
        for index in 0..self.draws.len() {
            if let Some(alias) = self.draws[index].input_alias() {
                let before = self.draws[index].stage_start - 1;
                self.draws[before].alias = Some(alias);
            }
        }
    }

    /// The draws of some passes of a chain's only stage.
    pub fn draws_of(chain: &Chain, passes: &[ShaderPass]) -> Vec<Draw> {
        let mut program = Self { chain: chain.clone(), form: Form::Stackable, draws: Vec::new() };
        program.push(&chain.stages()[0], passes, true);
        program.set_unscaled_size();
        program.draws
    }

    /// The size of the last draw so far.
    fn size(&self) -> [Side; 2] {
        self.draws.last().map_or([Side::Frame(1.0); 2], |draw| draw.size)
    }

    fn push(&mut self, stage: &Stage, passes: &[ShaderPass], adjustable: bool) {
        let (mut stage_start, input) = (self.draws.len(), self.size());
        for &pass in passes {
            let source = self.size();
            let earlier = self.draws.iter().filter(|draw| draw.adjustable);
            let earlier = earlier.flat_map(|draw| draw.stage.filter().parameters);
            let names = stage.filter().parameters.iter().map(|parameter| parameter.name);
            let mut draw = Draw {
                stage: stage.clone(),
                pass,
                stage_start,
                index: self.draws.len() - stage_start,
                adjustable,
                alias: None,
                size: [0, 1].map(|axis| source[axis].then(pass.size[axis])),
                stage_over_source: [0, 1].map(|axis| input[axis].ratio_to(source[axis])),
                unscaled_over_frame: [1.0; 2],
                shared_parameters: (names.filter(|name| earlier.clone().any(|p| p.name == *name)))
                    .collect(),
            };
            if pass.feedback {
                // The filter's name keeps the alias apart from those of other presets in a stack.
                let number = self.draws.iter().filter(|draw| draw.pass.feedback).count();
                let filter = stage.filter().name.replace('-', "_");
                draw.alias = Some(format!("retrocut_{filter}_{number}"));
                (draw.stage, draw.adjustable) = (stretch(), false);
                stage_start += 1;
            }
            self.draws.push(draw);
        }
    }

    fn set_unscaled_size(&mut self) {
        let before_scaler = |draw: &&Draw| !(draw.adjustable && draw.stage.filter().is_scaler());
        let last =
            self.draws.iter().take_while(before_scaler).filter(|draw| draw.adjustable).last();
        let ratio = last.map_or([1.0; 2], |draw| draw.size.map(|s| s.ratio_to(Side::Frame(1.0))));
        self.draws.iter_mut().for_each(|draw| draw.unscaled_over_frame = ratio);
    }
}

fn stretch() -> Stage {
    Chain::stretch().stages()[0].clone()
}
