//! Turning the flags into the rows to time.

use std::rc::Rc;

use anyhow::{Context, Result};

use super::{Args, fill::Fill, source::Source};
use crate::filter::timing::Case;
use crate::filter::{Backend, Pair, Settings, Spec, pairs_per_filter};

/// The cases, loaded and grouped by output. Each group starts with its fill.
pub fn all(args: &Args, source: &Source) -> Result<Vec<Vec<Case>>> {
    let mut groups: Vec<Vec<Case>> = Vec::new();
    let shares = pairs_per_filter(&args.set, &args.filters)?;
    for pictures in source.in_formats(&args.pixel_formats) {
        let frame = pictures.last().expect("a picture");
        let case =
            |name, filter, output| Case { name, filter, pictures: Rc::clone(&pictures), output };
        for (spec, pairs) in args.filters.iter().zip(&shares) {
            for settings in variations(args, spec, pairs)? {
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
                        groups.push(vec![case("fill".into(), filter, output)]);
                        groups.len() - 1
                    });
                groups[group].push(case(spec.name_among(&args.filters), filter, output));
            }
        }
    }
    Ok(groups)
}

/// Each combination of the flags that apply to this filter.
fn variations(args: &Args, spec: &Spec, pairs: &[Pair]) -> Result<Vec<Settings>> {
    let on = |&n| Settings { pairs: pairs.into(), threads: Some(n), ..Settings::default() };
    let mut all: Vec<_> = args.threads.iter().map(on).collect();
    if matches!(spec, Spec::Filt(_) | Spec::None) {
        return Ok(all);
    }
    vary(&mut all, &args.instruction_sets, |settings, &set| settings.instruction_set = Some(set));
    if matches!(spec, Spec::Slang(_)) || args.backends.contains(&Backend::Vulkan) {
        // Threads and instruction sets mean nothing to a GPU, so it gets one row.
        let on_gpu = Settings { backend: Some(Backend::Vulkan), ..all[0].clone() };
        all.retain(|_| matches!(spec, Spec::Chain(_)) && args.backends.contains(&Backend::Cpu));
        all.push(on_gpu);
    }
    if spec.chain()?.is_none_or(|chain| chain.has_scaler()) {
        let scales = args.scales.iter().map(|scale| ("scale".to_owned(), scale.clone()));
        let sizes = args.sizes.iter().map(|size| ("size".to_owned(), size.clone()));
        vary(&mut all, &scales.chain(sizes).collect::<Vec<_>>(), |settings, pair| {
            settings.pairs.push(pair.clone())
        });
    }
    Ok(all)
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
