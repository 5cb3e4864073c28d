//! The wrapper's options among the core's.

use retrocut::FILTERS;
use retrocut_harness::{CoreOption, Session};
use retrocut_testkit::{add, c, changed, suite::Suite};

use crate::launching::*;
use crate::{Pair, filtered};

pub fn add(suite: &mut Suite) {
    add!(
        suite,
        every_filter_on_the_menu_is_the_librarys,
        every_sharpness_reaches_the_filters_that_have_it,
        both_sets_of_options_can_change_at_once,
        the_three_parts_make_one_chain,
        a_fixed_size_is_exact_or_keeps_the_games_shape,
    );
    crate::add_tests!(
        suite,
        c::needs(),
        [
            the_wrappers_options_join_a_late_declaration_in_every_form,
            a_core_with_no_options_gets_the_wrappers
        ]
    );
}

fn option(session: &Session, key: &str) -> CoreOption {
    session.options().into_iter().find(|option| option.key == key).expect(key)
}

/// Checks that these are the wrapper's options, with their defaults. Version 0 of the options
/// interface has no descriptions.
#[track_caller]
fn assert_wrapper_options(options: &[CoreOption], is_described: bool) {
    assert!(options.iter().all(|option| option.key.starts_with("retrocut_")));
    assert!(options.iter().all(|option| (option.description.len() > 20) == is_described));
    for (key, default) in [
        ("retrocut_filter", "cut-2d"),
        ("retrocut_prepare", "off"),
        ("retrocut_finish", "off"),
        ("retrocut_size", "scale"),
        ("retrocut_scale", "4"),
        ("retrocut_sharpness_max", "default"),
        ("retrocut_backend", "cpu"),
        ("retrocut_threaded", "off"),
    ] {
        assert!(
            options.iter().any(|option| option.key == key && option.default == default),
            "{key}"
        );
    }
}

fn every_filter_on_the_menu_is_the_librarys() {
    let pair = Pair::test_core("sprites");
    let native = play(&pair.bare(&[]), 40);
    let mut session = pair.start(&[("retrocut_scale", "2")]);
    let mut menu = option(&session, "retrocut_filter").values;
    assert_eq!(menu.pop().as_deref(), Some("off"));
    let profiles = FILTERS.iter().flat_map(|filter| filter.profiles).map(|profile| profile.name);
    assert!(profiles.chain(["lanczos3", "psx"]).all(|name| menu.iter().any(|on| on == name)));
    for (number, name) in menu.iter().enumerate() {
        session.set_option("retrocut_filter", name).unwrap();
        let names = retrocut::READY_MADE
            .iter()
            .find(|ready| ready.name == name)
            .map_or(&**name, |r| r.chain);
        let expected = filtered(&native[number], names, &[("scale", "2")]);
        assert!(frames(&mut session, 1)[0] == expected, "{name}");
    }
}

fn every_sharpness_reaches_the_filters_that_have_it() {
    let pair = Pair::test_core("sprites");
    let native = play(&pair.bare(&[]), 1).remove(0);
    for filter in FILTERS {
        for parameter in filter.parameters.iter().filter(|p| p.name.starts_with("sharpness")) {
            let (key, name) = (format!("retrocut_{}", parameter.name), filter.profiles[0].name);
            let mut session = pair.start(&[("retrocut_scale", "3")]);
            let mut shown = |key: &str, value: &str| {
                session.set_option(key, value).unwrap();
                session.reset();
                frames(&mut session, 1).remove(0)
            };
            let usual = shown("retrocut_filter", name);
            let softest = shown(&key, "0");
            let settings = [("scale", "3"), (parameter.name, "0")];
            assert!(softest != usual && softest == filtered(&native, name, &settings), "{key}");
            assert!(
                shown("retrocut_filter", "nearest") == filtered(&native, "nearest", &settings[..1])
            );
            for value in option(&session, &key).values.iter().skip(1) {
                crate::chain(name, &[(parameter.name, value)]);
            }
        }
    }
}

fn the_three_parts_make_one_chain() {
    let pair = Pair::test_core("sprites");
    let native = play(&pair.bare(&[]), 1).remove(0);
    let session = pair.start(&[]);
    assert_eq!(
        option(&session, "retrocut_prepare").values,
        ["dedither", "unmesh", "unflicker", "off"]
    );
    assert_eq!(option(&session, "retrocut_finish").values, ["quantize", "scanlines", "lcd", "off"]);
    drop(session);
    for ([prepare, filter, finish], names) in [
        (["unmesh", "cut-hq-2d", "scanlines"], "unmesh,cut-hq-2d,scanlines"),
        (["dedither", "psx", "lcd"], "dedither,cut-3d,lcd"),
        (["off", "off", "lcd"], "sharp,lcd"),
    ] {
        let parts = [
            ("retrocut_prepare", prepare),
            ("retrocut_filter", filter),
            ("retrocut_finish", finish),
        ];
        let mut session = pair.start(&[&parts[..], &[("retrocut_strength", "0.8")]].concat());
        assert!(
            frames(&mut session, 1)[0] == filtered(&native, names, &[("strength", "0.8")]),
            "{names}"
        );
    }
}

fn a_fixed_size_is_exact_or_keeps_the_games_shape() {
    let pair = Pair::test_core("sprites");
    let native = play(&pair.bare(&[]), 5);
    let mut session = pair.start(&[("retrocut_filter", "sharp"), ("retrocut_scale", "1")]);
    assert_eq!(session.info().aspect_ratio, 8.0 / 7.0);
    let sizes = [
        ("640x480", "640x480"),
        ("1280x720", "1280x720"),
        ("fit-1280x720", "823x720"),
        ("fit-720x720", "720x630"),
        ("scale", "256x224"),
    ];
    for ((value, size), native) in sizes.into_iter().zip(&native) {
        session.set_option("retrocut_size", value).unwrap();
        assert!(
            frames(&mut session, 1)[0] == filtered(native, "sharp", &[("size", size)]),
            "{value}"
        );
    }
}

fn both_sets_of_options_can_change_at_once() {
    let pair = Pair::test_core("sprites");
    let banded = play(&pair.bare(&[("sprites_sky", "banded")]), 2).remove(1);
    let mut session = pair.start(&[]);
    frames(&mut session, 1);
    session.set_option("sprites_sky", "banded").unwrap();
    session.set_option("retrocut_filter", "cut-3d").unwrap();
    assert!(frames(&mut session, 1)[0] == filtered(&banded, "cut-3d", &[]));
}

fn the_wrappers_options_join_a_late_declaration_in_every_form() {
    for form in 0..5 {
        let flag = format!("-DOPTIONS={form}");
        let pair = Pair::compiled("cores-test/tests/installed/quirks.c", &[&flag]);
        let pair = pair.with_game("game.mem", b"-");
        let own = Session::start(&pair.bare(&[("speed", "fast")])).unwrap().options();
        let mut session = pair.start(&[("speed", "fast"), ("retrocut_filter", "off")]);
        let all = session.options();
        assert_eq!(all[..1], own);
        assert_wrapper_options(&all[1..], form > 0);
        assert_eq!(frames(&mut session, 1)[0].bytes()[0], b'f');
    }
}

fn a_core_with_no_options_gets_the_wrappers() {
    let pair = Pair::compiled("wrapper/tests/wrapped/probe.c", &["-DNO_OPTIONS"]);
    for options_version in 0..3 {
        let session =
            Session::start(&changed!(pair.wrapped(&[]), options_version: options_version)).unwrap();
        assert_wrapper_options(&session.options(), options_version > 0);
    }
}
