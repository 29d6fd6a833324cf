//! Draws an explanation as a tree, with the rule of each step beside it.

use super::{Place, concise, escape};
use crate::engine::{Explanation, Step};

/// The rules stand in a column, unless that would be further right than this.
const WIDEST_TEXT: usize = 90;

pub fn explanation(explanation: &Explanation, color: bool) -> String {
    let mut lines = Vec::new();
    for step in &explanation.steps {
        draw(step, "", "", &mut lines);
    }
    let widths = lines.iter().map(|(text, _)| text.chars().count());
    let width = widths
        .filter(|width| *width <= WIDEST_TEXT)
        .max()
        .unwrap_or(0);
    let heading = explanation.finding.as_ref().map_or_else(
        || escape::line(&Place::of(&explanation.location).to_string()),
        concise,
    );
    let mut out = heading + "\n\n";
    for (text, step) in lines {
        let (dim, plain) = if color {
            ("\x1b[2m", "\x1b[0m")
        } else {
            ("", "")
        };
        out += &match &step.rule {
            Some((name, place)) => format!(
                "{text:width$}  {dim}{} {name}{plain}\n",
                escape::text(place)
            ),
            None => text + "\n",
        };
    }
    out
}

/// Some step has grounds that are left out.
pub fn is_cut(steps: &[Step]) -> bool {
    steps
        .iter()
        .any(|step| step.is_cut || is_cut(&step.grounds))
}

/// `branch` goes before the step's own line, and `margin` before those below it.
fn draw<'s>(step: &'s Step, branch: &str, margin: &str, lines: &mut Vec<(String, &'s Step)>) {
    let more = if step.is_cut { " [+]" } else { "" };
    lines.push((escape::line(&format!("{branch}{}{more}", step.text)), step));
    for (index, ground) in step.grounds.iter().enumerate() {
        let (fork, below) = if index + 1 == step.grounds.len() {
            ("└─ ", "   ")
        } else {
            ("├─ ", "│  ")
        };
        draw(
            ground,
            &format!("{margin}{fork}"),
            &format!("{margin}{below}"),
            lines,
        );
    }
}
