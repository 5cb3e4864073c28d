//! CUT's reference against pictures made by the original CUT shader.

use retrocut::Chain;
use retrocut_testkit::{paths, pictures, suite::Suite};

/// The name in the file, the chain, the switch that is off, and the sizes.
const CASES: [(&str, &str, Option<&str>, &[&str]); 4] = [
    ("2d", "cut-2d", None, &["192x128", "384x256", "500x340"]),
    ("3d", "cut-3d", None, &["192x128", "384x256", "500x340"]),
    ("static", "cut-2d", Some("dynamic"), &["384x256"]),
    ("unbiased", "cut-2d", Some("bias"), &["384x256"]),
];

pub fn add_to(suite: &mut Suite) {
    for input in ["gba", "psx"] {
        for (profile, chain, off, sizes) in CASES {
            for size in sizes {
                let name = format!("{input}.cut-{profile}.{size}");
                let files = [input, &name].map(|f| paths::shared(&format!("reference/{f}.png")));
                suite.add(
                    &format!("cut_is_within_one_level_of_{name}"),
                    &files.clone(),
                    move || {
                        let [input, original] = files.map(|file| pictures::load(&file));
                        let mut chain: Chain = chain.parse().unwrap();
                        if let Some(switch) = off {
                            chain.set(switch, "off").unwrap();
                        }
                        let ours = chain.reference(input.as_frame(), original.size()).unwrap();
                        let difference = pictures::difference(ours.as_frame(), original.as_frame());
                        assert!(difference <= 1, "{difference} levels apart");
                    },
                );
            }
        }
    }
}
