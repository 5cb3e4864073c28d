//! Writing the results as a JUnit XML report, which CI services read.

use super::{Case, Outcome, Verdict};
use crate::text::markup::escaped;

/// A `testsuite` for each file, in the dialect of Jenkins and GitLab.
pub fn report(cases: &[Case], outcomes: &[Outcome]) -> String {
    let results: Vec<_> = cases.iter().zip(outcomes).collect();
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites name=\"retrocut\" {}>\n", totals(&results));
    for suite in results.chunk_by(|(a, _), (b, _)| a.source.label == b.source.label) {
        let name = escaped(&suite[0].0.source.label);
        xml += &format!("  <testsuite name=\"{name}\" {}>\n", totals(suite));
        xml.extend(suite.iter().map(|(case, outcome)| test_case(case, outcome)));
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn totals(results: &[(&Case, &Outcome)]) -> String {
    let count = |verdict| results.iter().filter(|(_, outcome)| outcome.verdict == verdict).count();
    format!(
        r#"tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3}""#,
        results.len(),
        count(Verdict::Failed),
        count(Verdict::Broken),
        count(Verdict::Skipped),
        results.iter().fold(0.0, |sum, (_, outcome)| sum + outcome.time.as_secs_f64()),
    )
}

fn test_case(case: &Case, outcome: &Outcome) -> String {
    let mut xml = format!(
        "    <testcase classname=\"{}\" name=\"{}\" file=\"{}\" line=\"{}\" time=\"{:.3}\">\n",
        escaped(&case.source.label),
        escaped(&case.name),
        escaped(&case.source.path.to_string_lossy()),
        case.line,
        outcome.time.as_secs_f64(),
    );
    let element = match outcome.verdict {
        Verdict::Passed | Verdict::Blessed => None,
        Verdict::Skipped => Some("skipped"),
        Verdict::Failed => Some("failure"),
        Verdict::Broken => Some("error"),
    };
    if let (Some(element), Some(message)) = (element, outcome.notes.first()) {
        let (message, details) = (escaped(message), escaped(&outcome.details().join("\n")));
        xml += &format!("      <{element} message=\"{message}\">{details}</{element}>\n");
    }
    let attachments =
        outcome.pictures.iter().map(|path| format!("[[ATTACHMENT|{}]]\n", path.display()));
    let printed = attachments.collect::<String>() + outcome.log.as_str();
    if !printed.is_empty() {
        xml += &format!("      <system-out>{}</system-out>\n", escaped(&printed));
    }
    xml + "    </testcase>\n"
}
