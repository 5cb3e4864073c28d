//! The chains and settings to try.

use retrocut::{Chain, FILTERS, Filter, Parameter, ParameterKind};

/// A filter's profiles, or its own name if it has none.
pub fn names(filter: &Filter) -> Vec<&'static str> {
    filter.choices().map(|(name, _)| name).collect()
}

/// Each filter and profile alone, and each filter in other places of a chain.
///
/// `nearest` is the partner where it can be: after a stage that rounds differently by a level,
/// one that compares levels may rightly decide otherwise.
pub fn chains() -> Vec<Chain> {
    let mut texts: Vec<String> = FILTERS.iter().flat_map(|f| names(f)).map(Into::into).collect();
    let (scalers, others): (Vec<&Filter>, _) = FILTERS.iter().partition(|f| f.is_scaler());
    for Filter { name, .. } in &others {
        texts.extend([format!("{name},nearest"), format!("nearest,{name}")]);
    }
    // A filter of several passes can have other ones when it is not the first stage.
    if let Some(first) = others.iter().find(|filter| !filter.shader.passes.is_empty()) {
        let longer = scalers.iter().filter(|scaler| scaler.shader.passes.len() > 1);
        texts.extend(longer.map(|scaler| format!("{},{}", first.name, scaler.name)));
    }
    // Some stages can only come first.
    texts.iter().filter_map(|text| text.parse().ok()).collect()
}

/// A chain of one stage with each switch and choice changed, and each number at both its ends.
/// A number may count only under one of those changes, so they are combined.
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
