//! OpenGL cores, on Mesa's software driver.

use retrocut::FrameBuf;
use retrocut_harness::{GraphicsApi, InputScript, Launch, Session};
use retrocut_testkit::pictures::size;
use retrocut_testkit::{c, changed, opengl, paths, suite::Suite};

use crate::launching::*;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        opengl::needs(),
        [
            every_kind_of_context_gives_the_frames_of_sprites,
            a_shared_context_keeps_the_state_that_the_core_left,
            the_size_can_change_in_each_way,
            a_context_can_be_restarted_or_lost,
            a_repeat_shows_the_last_frame_even_if_that_was_unseen,
            the_renderer_can_be_chosen,
            an_opengl_core_replays,
        ]
    );
    let needs = [opengl::needs(), c::needs(), vec![paths::system_library("libGL.so.1")]];
    crate::add_tests!(suite, needs.concat(), [a_core_can_rely_on_the_frontends_opengl]);
}

fn opengl(options: Options<'_>) -> Launch {
    launch("builtin:opengl", options)
}

fn colours(frames: Vec<FrameBuf>) -> Vec<Vec<u8>> {
    frames.iter().map(|frame| frame.as_frame().to_rgb8()).collect()
}

fn sprites(count: u32) -> Vec<FrameBuf> {
    play(&launch("builtin:sprites", &[]), count)
}

#[track_caller]
fn assert_same(actual: Vec<FrameBuf>, expected: &[FrameBuf], what: impl std::fmt::Debug) {
    assert!(colours(actual) == colours(expected.to_vec()), "{what:?}");
}

fn every_kind_of_context_gives_the_frames_of_sprites() {
    let expected = sprites(3);
    for (context, api) in [
        ("compatibility", GraphicsApi::OpenGl),
        ("core", GraphicsApi::OpenGlCore),
        ("gles2", GraphicsApi::OpenGlEs),
        ("gles3", GraphicsApi::OpenGlEs),
        ("gles3.1", GraphicsApi::OpenGlEs),
    ] {
        for (origin, buffers) in
            [("bottom_left", "depth_stencil"), ("top_left", "depth"), ("bottom_left", "none")]
        {
            let options = [
                ("opengl_context", context),
                ("opengl_origin", origin),
                ("opengl_buffers", buffers),
            ];
            let mut session = Session::start(&opengl(&options)).unwrap();
            assert_eq!(session.info().renderer, api);
            assert_same(frames(&mut session, 3), &expected, options);
        }
    }
    let library = launch(paths::built_library("opengl_libretro"), &[]);
    assert_same(play(&library, 3), &expected, "the library");
}

fn a_shared_context_keeps_the_state_that_the_core_left() {
    for context in ["compatibility", "core", "gles3"] {
        let launch = opengl(&[("opengl_context", context), ("opengl_shared", "on")]);
        assert_same(play(&launch, 3), &sprites(3), context);
    }
}

fn the_size_can_change_in_each_way() {
    let native = sprites(4);
    for options in [
        &[("opengl_announce", "geometry")][..],
        &[("opengl_origin", "top_left")],
        &[("opengl_cache", "on"), ("opengl_shared", "on"), ("opengl_context", "core")],
    ] {
        let mut session = Session::start(&opengl(options)).unwrap();
        for (scale, native) in [1, 3, 2, 1].into_iter().zip(&native) {
            session.set_option("opengl_scale", &scale.to_string()).unwrap();
            let (size, native) = (size(256 * scale, 224 * scale), native.as_frame());
            let expected =
                FrameBuf::from_fn(size, native.format(), |x, y| native.rgb(x / scale, y / scale));
            assert_same(frames(&mut session, 1), &[expected], (options, scale));
            assert_eq!(session.info().base_size, size);
        }
    }
}

fn a_context_can_be_restarted_or_lost() {
    let expected = sprites(6);
    let mut session = Session::start(&opengl(&[("opengl_shared", "on")])).unwrap();
    let mut played = frames(&mut session, 2);
    session.restart_context().unwrap();
    played.extend(frames(&mut session, 2));
    session.lose_context().unwrap();
    played.extend(frames(&mut session, 2));
    assert_same(played, &expected, "across three contexts");
}

fn a_repeat_shows_the_last_frame_even_if_that_was_unseen() {
    let expected = sprites(3);
    let mut session = Session::start(&opengl(&[("opengl_repeat", "on")])).unwrap();
    (0..3).for_each(|_| session.run_frame_unseen().unwrap());
    assert_same(frames(&mut session, 1), &expected[2..], "frame 4");
    assert!(session.frame_is_repeat());
}

fn the_renderer_can_be_chosen() {
    let expected = sprites(2);
    for word in ["software", "gl", "GLcore", "gles"] {
        let api: GraphicsApi = word.parse().unwrap();
        let mut session = Session::start(&changed!(opengl(&[]), renderer: Some(api))).unwrap();
        assert_eq!(session.info().renderer, api);
        assert_same(frames(&mut session, 2), &expected, word);
    }
    let with = |launch: Launch, api| refusal(&changed!(launch, renderer: Some(api)));
    let message = with(opengl(&[("opengl_context", "gles2")]), GraphicsApi::Software);
    assert_says(
        &message,
        &["renders with OpenGL ES, but the renderer that was chosen is software"],
    );
    let message = with(launch("builtin:sprites", &[]), GraphicsApi::OpenGl);
    assert_says(&message, &["sprites renders with software, not OpenGL"]);
    assert_says(
        &"metal".parse::<GraphicsApi>().unwrap_err().to_string(),
        &["opengl, glcore, gles"],
    );
}

fn an_opengl_core_replays() {
    let script: InputScript = "1-4 right\n3 option opengl_scale=2\n5 reset".parse().unwrap();
    let mut session = Session::start(&opengl(&[("opengl_repeat", "on")])).unwrap();
    script.apply(1, &mut session).unwrap();
    session.run_frame().unwrap();
    assert!(session.replay(&script, 2..=8).unwrap().is_none());
}

fn a_core_can_rely_on_the_frontends_opengl() {
    let folder = tempfile::tempdir().unwrap();
    let core = folder.path().join("core.so");
    c::build_core("cores-test/tests/installed/unlinked.c", &[], &core);
    assert_eq!(colours(play(&launch(core, &[]), 1)), [[0, 255, 0].repeat(16)]);
}
