//! Findings and problems as miette draws them, with the code around them.

use std::fmt;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, SourceCode, ThemeStyles,
};

use super::excerpt::{Excerpt, Mark, line_around};
use super::{Place, escape, headline};
use crate::engine::{Finding, Location, Severity};
use crate::project::{self, Problem};

pub struct Pretty(GraphicalReportHandler);

impl Pretty {
    pub fn new(color: bool) -> Self {
        let styles = if color {
            ThemeStyles::ansi()
        } else {
            ThemeStyles::none()
        };
        let theme = GraphicalTheme {
            styles,
            ..GraphicalTheme::unicode_nocolor()
        };
        // Wrapping would make the output depend on the terminal, and could start a line with any text.
        Self(
            GraphicalReportHandler::new_themed(theme)
                .with_wrap_lines(false)
                .with_links(false),
        )
    }

    pub fn finding(&self, finding: &Finding) -> String {
        let own = finding
            .labels
            .iter()
            .position(|label| label.location == finding.location);
        let mut marks = vec![mark(
            &finding.location,
            own.map_or("", |index| &finding.labels[index].message),
        )];
        let others = finding
            .labels
            .iter()
            .enumerate()
            .filter(|(index, _)| Some(*index) != own);
        marks.extend(others.map(|(_, label)| mark(&label.location, &label.message)));
        self.render(&Drawing {
            message: escape::text(&headline(finding)),
            severity: finding.severity,
            excerpt: Excerpt::new(&marks),
            help: None,
        })
    }

    pub fn problem(&self, problem: &Problem) -> String {
        let marks: Vec<_> = problem.places.iter().map(problem_mark).collect();
        self.render(&Drawing {
            message: format!("error: {}", escape::text(&problem.message)),
            severity: Severity::Error,
            excerpt: Excerpt::new(&marks),
            help: problem.help.as_ref().map(|help| {
                help.lines()
                    .map(escape::line)
                    .collect::<Vec<_>>()
                    .join("\n")
            }),
        })
    }

    fn render(&self, drawing: &Drawing) -> String {
        let mut text = String::new();
        match self.0.render_report(&mut text, drawing) {
            Ok(()) => text,
            Err(fmt::Error) => format!("{drawing}\n"),
        }
    }
}

fn mark<'a>(location: &'a Location, remark: &'a str) -> Mark<'a> {
    let place = Place::of(location);
    Mark {
        name: place.unit(),
        text: &location.file.text,
        span: location.span.clone(),
        line: place.start.line as usize,
        column: place.start.column as usize,
        remark,
    }
}

fn problem_mark(place: &project::Place) -> Mark<'_> {
    let text = &place.file.text;
    let start = text.floor_char_boundary(place.span.start);
    Mark {
        name: place.file.name.clone(),
        text,
        span: place.span.clone(),
        line: text[..start]
            .replace("\r\n", "\n")
            .matches(['\n', '\r'])
            .count()
            + 1,
        column: text[line_around(text, start).start..start].chars().count() + 1,
        remark: &place.remark,
    }
}

/// What miette is handed. Its texts are already escaped.
struct Drawing {
    message: String,
    severity: Severity,
    excerpt: Excerpt,
    help: Option<String>,
}

impl Diagnostic for Drawing {
    fn severity(&self) -> Option<miette::Severity> {
        Some(match self.severity {
            Severity::Error => miette::Severity::Error,
            Severity::Warning => miette::Severity::Warning,
            Severity::Info => miette::Severity::Advice,
        })
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.excerpt.labels()))
    }
}

impl fmt::Display for Drawing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl fmt::Debug for Drawing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Drawing {}
