//! Every name of the library works wherever the command takes a chain.

use retrocut::Chain;
use retrocut_testkit::{add, suite::Suite};

use crate::{TestDir, assert_contains, filtered, picture};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        every_name_works_as_a_flag_and_in_a_filt_file,
        a_ready_made_chain_passes_the_frame_test_of_its_stages,
        ready_made_chains_are_listed_completed_and_exported_by_name,
    );
}

fn every_name_works_as_a_flag_and_in_a_filt_file() {
    let dir = TestDir::new();
    for name in Chain::names() {
        let stages = name.parse::<Chain>().unwrap().to_string();
        dir.write("mine.filt", format!("filter = retrocut\nretrocut_chain = \"{name}\""));
        for filter in [name, "mine.filt"] {
            dir.run(&format!("apply in.png --filter {filter} -o out.png"));
            assert!(dir.load("out.png") == filtered(&picture(), &stages, &[]), "{name}: {filter}");
        }
    }
}

fn a_ready_made_chain_passes_the_frame_test_of_its_stages() {
    let dir = TestDir::new();
    let case = "[[case]]\nname = 'a'\ncore = 'builtin:patterns'\nframes = [2]\nscale = 2";
    dir.write("t.toml", format!("{case}\nfilter = 'dedither,cut-3d'"));
    dir.run("test t.toml --bless");
    dir.write("t.toml", format!("{case}\nfilter = 'n64'"));
    assert_contains(&dir.run("test t.toml").stdout, &["1 passed"]);
    dir.write("t.toml", format!("{case}\nfilter = 'megadrive'"));
    dir.exits(1, "test t.toml", &[]);
}

fn ready_made_chains_are_listed_completed_and_exported_by_name() {
    let dir = TestDir::new();
    assert_contains(&dir.run("list").stdout, &["psx", "n64", "undouble,dedither,cut-3d"]);
    assert_contains(&dir.run("completions fish").stdout, &["psx", "n64"]);
    dir.run("export --target slang --filter PSX");
    assert_contains(&dir.read("psx.slangp"), &["dedither,cut-3d"]);
}
