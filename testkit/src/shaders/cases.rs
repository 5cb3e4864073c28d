//! The chains and settings to try.

use retrocut::{Chain, FILTERS, Filter, Parameter, ParameterKind};

/// A filter's profiles, or its own name if it has none.
pub fn names(filter: &Filter) -> Vec<&'static str> {
    filter.choices().map(|(name, _)| name).collect()
}

/// Each filter and profile alone, and each filter in other places of a chain.
///
/// Filters are paired with `nearest`, which is exact. After an inexact stage, a difference of one
/// level could flip a threshold.
pub fn chains() -> Vec<Chain> {
    let mut texts: Vec<String> = FILTERS.iter().flat_map(|f| names(f)).map(Into::into).collect();
    let (scalers, others): (Vec<&Filter>, _) = FILTERS.iter().partition(|f| f.is_scaler());
    for Filter { name, .. } in &others {
        texts.extend([format!("{name},nearest"), format!("nearest,{name}")]);
    }
    // A multi-pass filter may use different passes when it is not the first stage.
    if let Some(first) = others.iter().find(|filter| !filter.shader.passes.is_empty()) {
        let longer = scalers.iter().filter(|scaler| scaler.shader.passes.len() > 1);
        texts.extend(longer.map(|scaler| format!("{},{}", first.name, scaler.name)));
    }
    // Some stages can only come first.
    texts.iter().filter_map(|text| text.parse().ok()).collect()
}

/// Each filter that reads earlier frames, with the settings that make it do so: alone, before and
/// after the scaler, and twice.
pub fn chains_with_history() -> Vec<Chain> {
    let mut chains = Vec::new();
    for name in FILTERS.iter().map(|filter| names(filter)[0]) {
        let alone: Chain = name.parse().unwrap();
        let mut candidates = [alone.clone()].into_iter().chain(modes(&alone));
        let Some(set) = candidates.find(|chain| chain.stages()[0].needs().history > 0) else {
            continue;
        };
        for place in ["@", "divot,@,nearest", "nearest,@", "@,divot,@"] {
            let mut chain: Chain = place.replace('@', name).parse().unwrap();
            set.settings().for_each(|(key, value)| chain.set(key, &value).unwrap());
            chains.push(chain);
        }
    }
    chains
}

/// A chain of one stage with each switch and choice changed, and each number at both its ends.
/// Some numbers matter only in one mode, so each is tried in every mode.
pub fn variations(chain: &Chain) -> Vec<Chain> {
    let [stage] = chain.stages() else { return Vec::new() };
    if stage.name() != names(stage.filter())[0] {
        return Vec::new();
    }
    let (mut modes, mut numbers) = (vec![None], vec![None]);
    for (parameter, present) in stage.values() {
        let (list, values) = match parameter.kind {
            ParameterKind::Number { min, max, .. } => (&mut numbers, vec![min, max]),
            ParameterKind::Choice(words) => {
                (&mut modes, (0..words.len()).map(|i| i as f32).collect())
            }
            _ => (&mut modes, vec![0.0, 1.0]),
        };
        list.extend(values.into_iter().filter(|v| *v != present).map(|v| Some((parameter, v))));
    }
    let changed = |changes: [Option<(&Parameter, f32)>; 2]| {
        let mut chain = chain.clone();
        for (parameter, value) in changes.into_iter().flatten() {
            chain.set(parameter.name, &parameter.format(value)).unwrap();
        }
        chain
    };
    let pairs = modes.iter().flat_map(|mode| numbers.iter().map(move |number| [*mode, *number]));
    pairs.skip(1).map(changed).collect()
}

/// Those of the [`variations`] that change no number.
pub fn modes(chain: &Chain) -> Vec<Chain> {
    let numbers = |chain: &Chain| {
        let values = chain.stages().iter().flat_map(|stage| stage.values());
        values
            .filter(|(parameter, _)| matches!(parameter.kind, ParameterKind::Number { .. }))
            .collect::<Vec<_>>()
    };
    variations(chain).into_iter().filter(|varied| numbers(varied) == numbers(chain)).collect()
}
