//! What the exported files say.

use retrocut::{Chain, Error, FILTERS};
use retrocut_export::Target;
use retrocut_harness::ConfigFile;
use retrocut_testkit::{shaders, suite::Suite};

pub fn add(suite: &mut Suite) {
    suite.add("every_target_takes_cut_and_needs_no_other_file", &[], || {
        for (target, chain) in Target::ALL.into_iter().flat_map(|t| [(t, "cut-2d"), (t, "cut-3d")])
        {
            for file in target.export(&chain.parse().unwrap(), "mine").unwrap() {
                let name = file.path.rsplit('/').next().unwrap();
                assert!(name.starts_with("mine."), "{}", file.path);
                assert!(
                    !file.text.lines().any(|line| line.starts_with("#include")),
                    "{}",
                    file.path
                );
            }
        }
    });

    suite.add("a_stage_with_no_shader_is_named", &[], || {
        for target in [Target::Slang, Target::Glsl, Target::LibretroDroid, Target::NextUi] {
            let error = target.export(&"undouble,cut".parse().unwrap(), "x").unwrap_err();
            assert!(matches!(error, Error::Unsupported { stage: "undouble", .. }), "{error}");
        }
    });

    suite.add("a_ready_made_chain_leaves_out_undouble_only_where_it_has_no_shader", &[], || {
        let stages = |name| {
            let files = Target::Slang.export(&Chain::ready_made(name).unwrap(), "x").unwrap();
            files[0].text.lines().next().unwrap().to_owned()
        };
        assert_eq!(stages("psx"), "# retrocut: dedither,cut-3d");
        assert_eq!(stages("cut-hq-3d"), "# retrocut: undouble,cut-hq-3d");
    });

    suite.add("a_filt_file_holds_the_size_and_what_was_changed", &[], || {
        let mut chain: Chain = "undouble,cut-3d".parse().unwrap();
        for (key, value) in [("size", "640x480"), ("sharpness_max", "0.3"), ("bias", "on")] {
            chain.set(key, value).unwrap();
        }
        let expected = "filter = \"retrocut\"\nretrocut_chain = \"undouble,cut-3d\"\n\
                        retrocut_size = \"640x480\"\nretrocut_sharpness_max = \"0.3\"\n";
        assert_eq!(Target::Filt.export(&chain, "x").unwrap()[0].text, expected);
    });

    suite.add("presets_leave_nothing_to_retroarchs_defaults", &[], || {
        let folder = tempfile::tempdir().unwrap();
        for chain in shaders::chains().into_iter().filter(Chain::has_shader_form) {
            let preset =
                ConfigFile::read(&crate::write(Target::Slang, &chain, folder.path())).unwrap();
            assert_eq!(preset.warnings(), [""; 0]);
            let count: usize = preset.get("shaders").unwrap().parse().unwrap();
            for pass in 0..count {
                let has = |key| preset.get(&format!("{key}{pass}")).is_some();
                assert!(has("filter_linear") && has("wrap_mode"), "{chain}");
                let last = chain.stages().last().unwrap();
                let follows_history = chain.has_scaler() && last.needs().history > 0;
                let ends_in_scaler = last.filter().is_scaler() || follows_history;
                let is_sized = has("scale_type_x") && has("scale_type_y");
                assert_eq!(is_sized, pass + 1 < count || ends_in_scaler, "{chain}");
            }
        }
    });

    suite.add("no_pass_of_a_stackable_preset_reads_past_its_filters_input", &[], || {
        let chains = shaders::chains()
            .into_iter()
            .filter(|chain| chain.has_shader_form() && !chain.is_temporal());
        for (chain, target) in chains.flat_map(|c| [(c.clone(), Target::Slang), (c, Target::Glsl)])
        {
            for file in target.export(&chain, "x").unwrap() {
                // `cut-max` finds its input by an alias, or by counting back, and never as the frame.
                let reads = match chain.stages().last().unwrap().filter().name {
                    "cut-max" => ["#define STAGE_TEXTURE Orig", "sampler2D Orig"],
                    _ => ["#define STAGE_TEXTURE", "\nalias"],
                };
                assert!(
                    !reads.iter().any(|read| file.text.contains(read)),
                    "{chain}: {}",
                    file.path
                );
            }
        }
    });

    // RGUI's rows hold 45 characters, of which a parameter's value and range take up to 21.
    suite.add("every_label_fits_retroarchs_smallest_menu", &[], || {
        for parameter in FILTERS.iter().flat_map(|filter| filter.parameters) {
            let label = parameter.label;
            assert!(label.len() <= 24 && label.contains(' ') && !label.contains('"'), "{label}");
        }
    });

    // RetroArch refuses a stack of presets whose passes declare one id in two ways.
    suite.add("filters_agree_on_the_parameters_they_share", &[], || {
        let pairs = FILTERS.iter().flat_map(|a| FILTERS.iter().map(move |b| (a, b)));
        for (a, b) in pairs {
            for ours in a.parameters {
                for theirs in b.parameters.iter().filter(|theirs| theirs.name == ours.name) {
                    let [ours, theirs] = [ours, theirs].map(|p| (p.label, &p.kind, p.default));
                    assert_eq!(ours, theirs, "{} and {}", a.name, b.name);
                }
            }
        }
    });
}
