//! Turning the flags into the rows to time.

use anyhow::{Context, Result};
use retrocut::{Chain, FrameBuf, PixelFormat, Size};

use super::{Args, fill::Fill};
use crate::filter::{Backend, FrameFilter, Settings, Spec};

pub struct Case {
    pub name: String,
    pub filter: Box<dyn FrameFilter>,
    pub output: (Size, PixelFormat),
}

/// The cases, loaded and grouped by output. Each group starts with its fill.
pub fn all(args: &Args, image: &FrameBuf) -> Result<Vec<Vec<Case>>> {
    let mut groups: Vec<Vec<Case>> = Vec::new();
    for &format in &args.pixel_formats {
        let source = image.as_frame();
        let frame = FrameBuf::from_fn(image.size(), format, |x, y| source.rgb(x, y));
        for spec in &args.filters {
            for settings in variations(args, spec) {
                let mut filter = spec.open(&settings)?;
                let result = filter
                    .process(frame.as_frame())
                    .with_context(|| format!("cannot run {spec}"))?;
                let output = (result.size(), result.format());
                let group = groups
                    .iter()
                    .position(|group| group[0].output == output)
                    .unwrap_or_else(|| {
                        let filter = Box::new(Fill::new(output.0, output.1));
                        groups.push(vec![Case { name: "fill".into(), filter, output }]);
                        groups.len() - 1
                    });
                groups[group].push(Case { name: spec.to_string(), filter, output });
            }
        }
    }
    Ok(groups)
}

/// Each combination of the flags that apply to this filter.
fn variations(args: &Args, spec: &Spec) -> Vec<Settings> {
    let threads =
        args.threads.iter().map(|&n| Settings { threads: Some(n), ..Settings::default() });
    let mut all: Vec<_> = threads.collect();
    let chain = chain_of(spec);
    if matches!(spec, Spec::Filt(_) | Spec::None) {
        return all;
    }

    // A setting that no chain takes is left in, to be refused with its reason.
    let takes = |chain: Option<Chain>, (key, value): &(String, String)| {
        chain.is_some_and(|mut chain| chain.set(key, value).is_ok())
    };
    let is_meant = |pair: &&(String, String)| {
        takes(chain.clone(), pair) || !args.filters.iter().any(|other| takes(chain_of(other), pair))
    };
    all.iter_mut()
        .for_each(|settings| settings.pairs.extend(args.set.iter().filter(is_meant).cloned()));

    vary(&mut all, &args.instruction_sets, |settings, &set| settings.instruction_set = Some(set));
    if matches!(spec, Spec::Slang(_)) || args.backends.contains(&Backend::Vulkan) {
        // Threads and instruction sets mean nothing to a GPU, so it gets one row.
        let on_gpu = Settings { backend: Some(Backend::Vulkan), ..all[0].clone() };
        all.retain(|_| matches!(spec, Spec::Chain(_)) && args.backends.contains(&Backend::Cpu));
        all.push(on_gpu);
    }
    if chain.is_none_or(|chain| chain.stages().iter().any(|stage| stage.filter().is_scaler())) {
        let scales = args.scales.iter().map(|scale| ("scale".to_owned(), scale.clone()));
        let sizes = args.sizes.iter().map(|size| ("size".to_owned(), size.clone()));
        vary(&mut all, &scales.chain(sizes).collect::<Vec<_>>(), |settings, pair| {
            settings.pairs.push(pair.clone())
        });
    }
    all
}

fn chain_of(spec: &Spec) -> Option<Chain> {
    let Spec::Chain(text) = spec else { return None };
    text.parse().ok()
}

/// Multiplies the settings by the choices, if there are any.
fn vary<T>(all: &mut Vec<Settings>, choices: &[T], apply: impl Fn(&mut Settings, &T)) {
    if choices.is_empty() {
        return;
    }
    let before = std::mem::take(all);
    for choice in choices {
        for mut settings in before.iter().cloned() {
            apply(&mut settings, choice);
            all.push(settings);
        }
    }
}
