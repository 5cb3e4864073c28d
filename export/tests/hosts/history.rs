//! Presets that read earlier frames, in the real RetroArch.

use retrocut::{Chain, Error, FrameBuf};
use retrocut_export::Target;
use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_testkit::retroarch::{Driver, RetroArch};
use retrocut_testkit::{changed, pictures::size, shaders, suite::Suite};

use crate::retroarch::{showing, target_of};

pub fn add(suite: &mut Suite) {
    for driver in Driver::ALL {
        for chain in shaders::chains_with_history() {
            if target_of(driver).export(&chain, "x").is_ok() {
                let name = format!("{driver}_keeps_the_history_of_{chain}");
                suite.add(&name, &driver.needs(), move || keeps_history(driver, &chain));
            }
        }
    }
    suite.add("a_host_with_too_little_history_refuses_the_stage_by_name", &[], || {
        for chain in shaders::chains_with_history() {
            let mut with_history = chain.stages().iter().filter(|stage| stage.needs().history > 0);
            let (first, second) = (with_history.next(), with_history.next());
            for (target, refused) in [(Target::LibretroDroid, first), (Target::Glsl, second)] {
                let named = match target.export(&chain, "x") {
                    Err(Error::Unsupported { stage, .. }) => Some(stage),
                    other => other.map(|_| None).unwrap(),
                };
                assert_eq!(named, refused.map(|stage| stage.name()), "{chain}");
            }
        }
    });
}

fn keeps_history(driver: Driver, chain: &Chain) {
    let folder = tempfile::tempdir().unwrap();
    let preset = crate::write(target_of(driver), chain, folder.path());
    // With no earlier frames, this card's sharp edges would be averaged.
    let options = vec![("patterns_card".into(), "motion".into())];
    let run = RetroArch { options, ..showing(driver, &preset, size(768, 672)) };

    let launch = Launch::new(CoreSource::File(run.core.clone()));
    let mut session = Session::start(&changed!(launch, options: run.options.clone())).unwrap();
    let next_frame = |_| {
        session.run_frame().unwrap();
        FrameBuf::from(session.frame().unwrap())
    };
    let frames: Vec<_> = (0..run.frames).map(next_frame).collect();
    let mut frames: Vec<_> = frames.iter().map(FrameBuf::as_frame).collect();
    // To take a screenshot, RetroArch draws the last frame twice more.
    let last = frames[frames.len() - 1];
    frames.push(last);
    shaders::assert_matches_after(chain, &frames, last, run.run().screenshot.as_frame());
}
