//! The table of `--timings`.

use std::time::Duration;

use super::rows::aligned;
use crate::engine::Timing;

/// One line for each rule. Users' and profiles' rules come last, where a terminal leaves them in sight.
pub fn timings(timings: &[Timing]) -> String {
    let time = |time: Duration| format!("{:>9.1}", time.as_secs_f64() * 1e3);
    let line = |timing: &Timing| {
        vec![
            time(timing.own),
            time(timing.total),
            format!("{:>10}", timing.runs),
            format!("{:>10}", timing.tuples),
            timing.name.clone(),
            timing.place.clone(),
        ]
    };
    let heading = [
        "   own ms",
        " total ms",
        "      runs",
        "    tuples",
        "rule",
        "",
    ]
    .map(str::to_owned)
    .to_vec();
    let mut lines = Vec::new();
    for is_special in [false, true] {
        let section: Vec<_> = timings
            .iter()
            .filter(|timing| timing.is_special == is_special)
            .map(line)
            .collect();
        if !section.is_empty() {
            lines.push(heading.clone());
            lines.extend(section);
            lines.push(Vec::new());
        }
    }
    aligned(&lines)
}
