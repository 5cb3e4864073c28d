//! The flags whose value is `KEY=VALUE`, or a line pasted from one of RetroArch's files.

use std::ffi::OsString;

use retrocut_harness::split_setting;

const FLAGS: [&str; 2] = ["--option", "--set"];

/// Parses `KEY=VALUE` or `KEY = "VALUE"`.
pub fn key_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = split_setting(text).ok_or("it must be KEY=VALUE")?;
    Ok((key.into(), value.into()))
}

/// Parses the value of `--option`.
pub fn core_option(text: &str) -> Result<(String, String), &'static str> {
    key_value(text).map_err(|_| "it must be KEY=VALUE; to load an .opt file, use --options-file")
}

/// Puts `--option KEY = "VALUE"` together again, which a shell splits at its spaces.
pub fn join_pasted_lines(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut joined = Vec::<OsString>::new();
    for argument in arguments {
        match &mut joined[..] {
            [.., flag, key, equals]
                if FLAGS.iter().any(|known| flag == known)
                    && !key.as_encoded_bytes().contains(&b'=')
                    && equals == "=" =>
            {
                key.push("=");
                key.push(argument);
                joined.pop();
            }
            _ => joined.push(argument),
        }
    }
    joined
}
