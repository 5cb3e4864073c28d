//! Tests the built plugin through its C entry point, for the bugs that users have met in other
//! softfilters.

mod colours;
mod fuzz;
mod geometry;
mod guarded;
mod host;
mod memory;
mod picture_quality;
mod retroarch;
mod settings;

use retrocut::{FILTERS, Filter};
use retrocut_testkit::{shaders, suite::Suite};

#[global_allocator]
static ALLOCATOR: retrocut_testkit::heap::Counting = retrocut_testkit::heap::Counting;

/// A test that runs once for each filter that it applies to.
struct FilterTest {
    name: &'static str,
    test: fn(&str),
    applies: fn(&Filter) -> bool,
}

const fn for_all(name: &'static str, test: fn(&str)) -> FilterTest {
    FilterTest { name, test, applies: |_| true }
}

const FILTER_TESTS: &[FilterTest] = &[
    for_all("a_new_size_every_frame_stays_inside_its_buffers", geometry::new_size_every_frame),
    for_all("sizes_1_to_2048_run_on_a_64_kb_stack", geometry::all_sizes_on_a_small_stack),
    for_all("1_to_16_threads_give_the_same_bytes", geometry::any_thread_count),
    for_all("alternating_widths_fill_the_output", geometry::alternating_widths),
    for_all("an_oversize_frame_stays_inside_the_host_buffer", geometry::oversize_frames),
    for_all("memory_follows_the_real_frame_and_no_frame_allocates", memory::follows_the_frame),
    for_all(
        "repeated_and_skipped_frames_do_not_flicker",
        picture_quality::repeated_and_skipped_frames,
    ),
    for_all("primaries_keep_their_channels", colours::primaries),
    // `quantize` drops green's sixth bit by design.
    FilterTest {
        name: "every_rgb565_colour_survives",
        test: colours::every_rgb565_colour,
        applies: |f| f.name != "quantize",
    },
    FilterTest {
        name: "a_doubled_frame_looks_like_the_native_one",
        test: picture_quality::doubled_frames,
        applies: Filter::is_scaler,
    },
    FilterTest {
        name: "is_the_identity_at_1x",
        test: picture_quality::identity,
        applies: Filter::is_scaler,
    },
    FilterTest {
        name: "an_impulse_stays_in_place",
        test: picture_quality::impulse,
        applies: |f| f.is_scaler() || f.name == "downsample",
    },
    // Those left out are meant to remove or invent single pixels.
    FilterTest {
        name: "strokes_and_holes_of_text_survive",
        test: picture_quality::text,
        applies: |f| !["divot", "downsample", "checkerboard"].contains(&f.name),
    },
    // The two left out draw or undo a diagonal pattern of their own.
    FilterTest {
        name: "a_checkerboard_gains_no_diagonals",
        test: picture_quality::checkerboard,
        applies: |f| !["dither", "quantize"].contains(&f.name),
    },
    // A line is a whole number of `nearest` pixels wide, which is why the other scalers exist.
    FilterTest {
        name: "a_moving_line_keeps_its_brightness",
        test: picture_quality::moving_line,
        applies: |f| f.is_scaler() && f.name != "nearest",
    },
];

fn main() {
    settings::serve_as_child();
    let mut suite = Suite::default();
    for case in FILTER_TESTS {
        for name in FILTERS.iter().filter(|f| (case.applies)(f)).flat_map(|f| shaders::names(f)) {
            suite.add(&format!("{name}::{}", case.name), &[], move || (case.test)(name));
        }
    }
    for chain in
        ["undouble,dedither,divot,cut-3d,quantize", "downsample,lanczos3,dedither", "megadrive"]
    {
        for case in &FILTER_TESTS[..6] {
            suite.add(&format!("{chain}::{}", case.name), &[], move || (case.test)(chain));
        }
    }
    // A finish draws nothing without a scaler. White is then no longer white, as two tests expect.
    for chain in ["gameboy", "cut,scanlines"] {
        for case in [0, 2, 3, 5, 6].map(|index| &FILTER_TESTS[index]) {
            suite.add(&format!("{chain}::{}", case.name), &[], move || (case.test)(chain));
        }
    }
    let single: [(&str, fn()); 13] = [
        ("every_preset_for_640x480_keeps_its_consoles_shape", settings::small_screen_presets),
        ("a_text_box_stays_inside_its_buffers_on_any_threads", geometry::mixed_resolutions),
        ("every_preset_filters_both_formats", settings::every_preset),
        ("a_bad_setting_gives_one_line_and_a_null", settings::bad_settings),
        ("values_are_read_as_people_write_them", settings::forgiving_values),
        ("threads_are_used_only_where_they_pay", settings::thread_counts),
        ("any_settings_and_frames_give_the_librarys_picture", fuzz::entry_points),
        ("the_output_cap_holds", geometry::output_cap),
        ("the_hosts_buffer_is_never_too_small_for_its_textures", geometry::small_buffers),
        ("empty_and_impossible_frames_write_nothing", geometry::impossible_frames),
        ("it_can_be_loaded_and_unloaded_again_and_again", geometry::reloading),
        (
            "a_temporal_stage_keeps_in_step_through_pauses_and_skips",
            picture_quality::temporal_pauses_and_skips,
        ),
        ("the_library_exports_no_core_symbol", settings::no_core_symbols),
    ];
    single.into_iter().for_each(|(name, test)| suite.add(name, &[], test));
    retroarch::add_to(&mut suite);
    suite.run()
}
