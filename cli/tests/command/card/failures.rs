//! A card that is full, read-only or pulled out, at every step of a run.

use std::fs::File;

use retrocut_testkit::{add, c, suite::Suite};

use super::*;
use crate::assert_contains;

pub fn add_to(suite: &mut Suite) {
    for fault in ["once", "full", "locked", "killed"] {
        let name = format!("a_card_survives_the_fault_{fault}_at_every_step");
        suite.add(&name, &c::needs(), move || survives_at_every_step(fault));
    }
    let name = "a_cards_recovery_can_itself_be_interrupted";
    suite.add(name, &c::needs(), recovery_can_be_interrupted);
    add!(
        suite,
        a_card_that_takes_no_large_file_is_left_as_it_was,
        a_read_only_or_busy_card_is_refused
    );
}

fn with_faults() -> Bench {
    let bench = minui::with_one_pak();
    c::build_core("cli/tests/command/card/faults.c", &["-ldl"], &bench.0.path("faults.so"));
    bench
}

/// `None` if the run has fewer steps.
fn run_with_fault(bench: &Bench, line: &str, fault: &str, step: u32) -> Option<Output> {
    let mut command = bench.command(line);
    command.env("LD_PRELOAD", bench.0.path("faults.so"));
    let output = command.env("FAULT", fault).env("FAULT_AT", step.to_string()).output().unwrap();
    Some(output).filter(|output| stderr(output).contains("FAULT"))
}

/// Installs, and then changes the card so that the next install replaces, adds and removes files.
/// Returns the card as an uninstall should leave it.
fn prepare_update(bench: &Bench, bare: &Tree) -> Tree {
    let update = || minui::add_pak(bench, "miyoomini", ARM32, "GB", "sameboy");
    bench.restore(bare);
    update();
    let uninstalled = bench.tree();
    bench.restore(bare);
    bench.run(INSTALL);
    update();
    uninstalled
}

fn survives_at_every_step(fault: &str) {
    let bench = with_faults();
    let bare = bench.tree();
    let updated_bare = prepare_update(&bench, &bare);
    let outdated = bench.tree();
    for (line, start, bare) in [
        (INSTALL, &bare, &bare),
        (INSTALL, &outdated, &updated_bare),
        (UNINSTALL, &outdated, &updated_bare),
    ] {
        bench.restore(start);
        bench.run(line);
        let (done, mut steps) = (bench.tree(), 0);
        for step in 1.. {
            bench.restore(start);
            let Some(output) = run_with_fault(&bench, line, fault, step) else { break };
            let when = format!("{line}, step {step}: {}", stderr(&output));
            if fault == "full" && output.status.success() {
                bench.assert_is(&done, &when);
            } else if fault == "full" {
                assert!(line == INSTALL && when.contains("the card is full"), "{when}");
            }
            if line == INSTALL && ["once", "full"].contains(&fault) && !output.status.success() {
                assert_contains(&when, &["The card is as it was"]);
                bench.assert_is(start, &when);
            }
            // Whatever is left, either command puts it right.
            let left = bench.tree();
            if left != *start && left != done {
                bench.run(line);
                bench.assert_is(&done, &when);
                bench.restore(&left);
                bench.run(UNINSTALL);
                bench.assert_is(bare, &when);
            }
            steps = step;
        }
        assert!(steps >= if line == INSTALL { 20 } else { 7 }, "only {steps} steps");
    }
}

fn recovery_can_be_interrupted() {
    let bench = with_faults();
    let uninstalled = prepare_update(&bench, &bench.tree());
    let outdated = bench.tree();
    // The last state before the commit has the most to undo.
    let state_at = |step| {
        bench.restore(&outdated);
        run_with_fault(&bench, INSTALL, "killed", step).map(|_| bench.tree())
    };
    let journal = bench.path("retrocut-card.part/journal");
    let states = (1..).map_while(state_at).filter(|tree| tree.contains_key(&journal));
    let interrupted = states.last().unwrap();
    bench.restore(&interrupted);
    bench.refuses("install --card card --dry-run", &["was interrupted"]);
    for step in 1.. {
        bench.restore(&interrupted);
        if run_with_fault(&bench, UNINSTALL, "killed", step).is_none() {
            assert!(step > 10);
            break;
        }
        bench.run(UNINSTALL);
        bench.assert_is(&uninstalled, &format!("step {step}"));
    }
}

/// Here the kernel refuses the write. The presets are within the limit, and the plugin is not.
fn a_card_that_takes_no_large_file_is_left_as_it_was() {
    let bench = Bench::with_archives(ONION);
    for mark in ["first", "second"] {
        bench.release(mark);
        let before = bench.tree();
        let script = format!("trap '' XFSZ; ulimit -f 4; exec release/bin/retrocut {INSTALL}");
        let output = bench.0.program(Path::new("sh"), "-c").arg(script).output().unwrap();
        assert_contains(
            &stderr(&output),
            &["the card is full", "MB", "libretrocut.so", "as it was"],
        );
        bench.assert_is(&before, mark);
        bench.run(INSTALL);
    }
}

fn a_read_only_or_busy_card_is_refused() {
    let bench = minui::with_one_pak();
    bench.0.lock("card");
    bench.refuses(INSTALL, &["read-only", "lock switch"]);
    bench.0.unlock("card");
    bench.run(INSTALL);
    bench.0.lock("card/Emus/miyoomini/GB.pak");
    bench.refuses(UNINSTALL, &["read-only", "GB.pak"]);

    let other_run = File::open(bench.path("")).unwrap();
    other_run.lock().unwrap();
    bench.refuses(INSTALL, &["another retrocut is changing"]);
}
