//! The results of one benchmark, and the JSON file that holds them.

use std::path::Path;
use std::{env, fs, io};

use serde::{Deserialize, Serialize};

use crate::figure::Figure;
use crate::machine::Machine;

/// The flag that names the file to which a benchmark writes its results.
const RECORD_FLAG: &str = "--record";

/// All that one run of a benchmark measured.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Results {
    /// The command line. Absolute paths are shortened to file names, as they differ by machine.
    pub command: String,
    /// What it ran on.
    pub machine: Machine,
    /// In the order in which the benchmark added them.
    pub measurements: Vec<Measurement>,
}

/// One quantity of one case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    /// The labels that tell the case from the others, such as its filter and its output size.
    pub case: Vec<String>,
    /// The unit or the name of what was measured, such as `µs` or `PSNR`.
    pub quantity: String,
    /// The result.
    #[serde(flatten)]
    pub figure: Figure,
}

impl Results {
    /// Starts the results of this process. `program` is how a user starts it, without arguments.
    pub fn new(program: &str) -> Self {
        Self::of_command(program, &arguments())
    }

    /// Starts the results of another command, which this process times.
    pub fn of_command(program: &str, arguments: &[String]) -> Self {
        let command = command_line(program, arguments);
        Self { command, machine: Machine::detect(), measurements: Vec::new() }
    }

    /// Adds a measurement. One that is not finite, such as a perfect picture's PSNR, is left out,
    /// because JSON has no such numbers. A label that is an absolute path is shortened.
    pub fn add(&mut self, case: &[impl AsRef<str>], quantity: &str, figure: Figure) {
        if figure.value.is_finite() {
            self.measurements.push(Measurement {
                case: case.iter().map(|label| portable_path(label.as_ref())).collect(),
                quantity: quantity.into(),
                // Further digits would only be noise in the file.
                figure: figure.map(|number| (number * 1e5).round() / 1e5),
            });
        }
    }

    /// The text of the data file. Each measurement has one line, so that a diff is easy to read.
    pub fn to_json(&self) -> String {
        fn json(value: &impl Serialize) -> String {
            serde_json::to_string(value).expect("strings and numbers")
        }
        let lines: Vec<_> = self.measurements.iter().map(json).collect();
        format!(
            "{{\n  \"command\": {},\n  \"machine\": {},\n  \"measurements\": [\n    {}\n  ]\n}}\n",
            json(&self.command),
            json(&self.machine),
            lines.join(",\n    ")
        )
    }

    /// Reads a data file.
    pub fn load(path: &Path) -> io::Result<Self> {
        Ok(serde_json::from_slice(&fs::read(path)?)?)
    }

    /// Ends a benchmark that has no report of its own: prints the measurements, and writes the data
    /// file if the command line has `--record FILE`.
    pub fn report(&self) -> io::Result<()> {
        for Measurement { case, quantity, figure } in &self.measurements {
            println!("{:52} {quantity:20} {}", case.join(", "), figure.format(2));
        }
        let apart = env::args_os().skip_while(|argument| argument != RECORD_FLAG).nth(1);
        let joined = || {
            let flag = format!("{RECORD_FLAG}=");
            env::args_os().find_map(|word| Some(word.to_str()?.strip_prefix(&flag)?.into()))
        };
        apart.or_else(joined).map_or(Ok(()), |path| fs::write(path, self.to_json()))
    }
}

/// The arguments of this process, without `--record FILE` and the `--bench` that Cargo adds.
pub fn arguments() -> Vec<String> {
    let mut given = env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let mut kept = Vec::new();
    while let Some(argument) = given.next() {
        match argument.as_str() {
            RECORD_FLAG => _ = given.next(),
            "--bench" => {}
            other if other.starts_with(&format!("{RECORD_FLAG}=")) => {}
            _ => kept.push(argument),
        }
    }
    kept
}

/// Shortens an absolute path to its file name, so that a data file names no folder of the machine.
/// Any other text stays as it is.
fn portable_path(text: &str) -> String {
    let path = Path::new(text);
    let name = path.file_name().filter(|_| path.is_absolute());
    name.map_or(text.into(), |name| name.display().to_string())
}

fn command_line(program: &str, arguments: &[String]) -> String {
    arguments.iter().fold(program.into(), |line, next| format!("{line} {}", portable_path(next)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_survive_their_file() {
        let mut results = Results::new("a \"benchmark\"");
        results.add(&["cut", "64x48"], "µs", Figure::median([1.0, 2.0, 1.0 / 3.0]));
        results.add(&["cut", "flat"], "SSIM", Figure::exact(1.0));
        results.add(&["cut", "flat"], "PSNR", Figure::exact(f64::INFINITY));
        assert_eq!(results.measurements.len(), 2);
        assert_eq!(serde_json::from_str::<Results>(&results.to_json()).unwrap(), results);
    }

    #[test]
    fn the_command_has_no_absolute_path() {
        let picture = env::temp_dir().join("frame.png").display().to_string();
        let arguments = [picture, "--filter".into(), "presets/cut.slangp".into()];
        assert_eq!(
            command_line("bench", &arguments),
            "bench frame.png --filter presets/cut.slangp"
        );
    }
}
