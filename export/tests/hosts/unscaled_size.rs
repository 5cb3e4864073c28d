//! The size before the scaler, as a pass after the scaler is told it in the real RetroArch.

use std::fs;

use retrocut_testkit::{pictures::size, retroarch::Driver, suite::Suite};

use crate::retroarch::{showing, target_of};

/// Draws half of each side of that size as a level.
const PROBE: &str = "FragColor = vec4(UNSCALED_SIZE / 510.0, 0.0, 1.0);";

pub fn add(suite: &mut Suite) {
    for driver in Driver::ALL {
        let name = format!("{driver}_tells_a_pass_the_size_before_the_scaler");
        suite.add(&name, &driver.needs(), move || {
            // The core's frame is 256x224.
            for (names, expected) in
                [("cut-hq,divot", [128, 112, 0]), ("downsample,nearest,divot", [64, 56, 0])]
            {
                let folder = tempfile::tempdir().unwrap();
                let files = target_of(driver).export(&names.parse().unwrap(), "probe").unwrap();
                for (number, file) in (1..).zip(&files) {
                    let line = if number == files.len() { PROBE } else { "FragColor = shade();" };
                    let text = file.text.replace("FragColor = shade();", line);
                    fs::write(folder.path().join(&file.path), text).unwrap();
                }
                let run = showing(driver, &folder.path().join(&files[0].path), size(640, 480));
                assert_eq!(run.run().screenshot.as_frame().rgb(320, 240), expected, "{names}");
            }
        });
    }
}
