//! `retrocut test` runs the frame tests in test files, and reports their results.

use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, ensure};
use retrocut_harness::suggest;

use crate::args::usage;
use crate::console;
use crate::files::output;
use crate::filter::processors;
use crate::frame_tests::{self, Case, Outcome, Runner, Verdict, junit};

#[derive(clap::Args)]
pub struct Args {
    /// Test files
    #[arg(required = true, value_name = "FILE.toml")]
    files: Vec<PathBuf>,
    /// Record each frame that does not match as the golden one
    #[arg(long)]
    bless: bool,
    /// Run only the cases with this text in their names; it can be repeated
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
    /// Run only the Kth of N equal parts of the cases
    #[arg(long, value_name = "K/N", value_parser = shard)]
    shard: Option<(usize, usize)>,
    /// How many cases to run at once [default: one per processor]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=256))]
    jobs: Option<u32>,
    /// Where to write a JUnit report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// The folder for the pictures of failures
    #[arg(long, value_name = "DIR", default_value = "retrocut-failures")]
    failures: PathBuf,
    /// Name the cases, and run none
    #[arg(long, conflicts_with_all = ["bless", "junit"])]
    list: bool,
}

const VERDICTS: [(Verdict, &str); 5] = [
    (Verdict::Passed, "passed"),
    (Verdict::Blessed, "blessed"),
    (Verdict::Skipped, "skipped"),
    (Verdict::Failed, "FAILED"),
    (Verdict::Broken, "BROKEN"),
];

pub fn run(args: Args) -> Result<()> {
    let cases = select(frame_tests::load(&args.files, &[])?, &args)?;
    if args.list {
        return console::print(&cases.iter().map(|case| case.id() + "\n").collect::<String>());
    }
    if let Some(path) = &args.junit {
        // With `--junit *.toml`, the report would overwrite the first test file.
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
            return Err(usage(format!("the report is XML, so it cannot be {}", path.display())));
        }
        output::make_folder(output::folder_of(path))?;
        output::check(path, args.files.iter().map(PathBuf::as_path))?;
    }

    let runner = Runner { bless: args.bless, bless_flag: "--bless", failures: args.failures };
    let (start, total, mut done) = (Instant::now(), cases.len().to_string(), 0);
    let jobs = args.jobs.unwrap_or_else(processors) as usize;
    let outcomes = runner.run_all(&cases, jobs, |case, outcome| {
        done += 1;
        _ = console::print(&format!(
            "[{done:0$}/{total}] {1}",
            total.len(),
            case_report(case, outcome)
        ));
    });
    if let Some(path) = &args.junit {
        output::write_file(path, junit::report(&cases, &outcomes).as_bytes())?;
    }
    console::print(&format!("{} in {:.1} s\n", totals(&outcomes), start.elapsed().as_secs_f64()))?;

    let failed = cases.iter().zip(&outcomes).filter(|(_, outcome)| outcome.is_failure());
    let failed: Vec<_> = failed.map(|(case, _)| case.id()).collect();
    ensure!(
        failed.is_empty(),
        "{} of {total} cases failed:\n  {}",
        failed.len(),
        failed.join("\n  ")
    );
    Ok(())
}

/// Applies `--only` and `--shard`.
fn select(mut cases: Vec<Case>, args: &Args) -> Result<Vec<Case>> {
    let matches = |case: &Case, text: &str| case.id().to_lowercase().contains(&text.to_lowercase());
    if let Some(text) = args.only.iter().find(|text| !cases.iter().any(|case| matches(case, text)))
    {
        let names: Vec<_> = cases.iter().map(|case| case.name.as_str()).collect();
        return Err(usage(format!("no case matches {text}; {}", suggest(text, &names, "cases"))));
    }
    cases.retain(|case| args.only.is_empty() || args.only.iter().any(|text| matches(case, text)));
    if let Some((shard, shard_count)) = args.shard {
        // Cases are assigned to shards in the order of their ids, so the order of the files does
        // not matter.
        let mut ids: Vec<_> = cases.iter().map(Case::id).collect();
        ids.sort();
        cases.retain(|case| {
            ids.binary_search(&case.id()).is_ok_and(|at| at % shard_count == shard - 1)
        });
    }
    Ok(cases)
}

fn case_report(case: &Case, outcome: &Outcome) -> String {
    let word = VERDICTS.iter().find(|(verdict, _)| *verdict == outcome.verdict).map_or("", |v| v.1);
    let details: String = outcome.details().iter().map(|line| format!("    {line}\n")).collect();
    format!("{word:7} {} ({:.2} s)\n{details}", case.id(), outcome.time.as_secs_f64())
}

fn totals(outcomes: &[Outcome]) -> String {
    let counts = VERDICTS.iter().filter_map(|(verdict, word)| {
        let count = outcomes.iter().filter(|outcome| outcome.verdict == *verdict).count();
        (count > 0 || *verdict == Verdict::Passed).then(|| format!("{count} {word}").to_lowercase())
    });
    counts.collect::<Vec<_>>().join(", ")
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers = text.split_once('/').and_then(|(k, n)| Some((k.parse().ok()?, n.parse().ok()?)));
    numbers.filter(|(k, n)| (1..=*n).contains(k)).ok_or("it must be K/N with K from 1 to N, as 2/4")
}
