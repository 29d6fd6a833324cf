//! Why rules did not load, as problems that point into the rule files.

use std::sync::Arc;

use crate::datalog::RuleError;
use crate::datalog::plan::Span;
use crate::engine::LoadError;
use crate::project::{Place, Problem, TextFile};

/// `place_of` says where the configuration gives a profile, a setting or a check of some name.
pub fn load_problems(error: LoadError, place_of: impl Fn(&str) -> Option<Place>) -> Vec<Problem> {
    match error {
        LoadError::Rules { files, errors } => {
            let files: Vec<_> = files
                .into_iter()
                .map(|file| {
                    Arc::new(TextFile {
                        name: file.path,
                        text: file.text,
                    })
                })
                .collect();
            errors
                .into_iter()
                .map(|error| mistake(error, &files))
                .collect()
        }
        LoadError::Unknown { ref name, .. } | LoadError::Setting { ref name, .. } => {
            vec![Problem::new(&error).at(place_of(name))]
        }
        _ => vec![Problem::new(error)],
    }
}

fn mistake(mut error: RuleError, files: &[Arc<TextFile>]) -> Problem {
    let range = |span: Span| (span.file as usize, span.start as usize..span.end as usize);
    let own = error
        .labels
        .iter()
        .position(|(span, _)| range(*span) == range(error.span));
    let first = own.map_or((error.span, String::new()), |index| {
        error.labels.remove(index)
    });
    let place = |(span, remark)| {
        let (file, span) = range(span);
        Some(Place {
            remark,
            ..files.get(file)?.place(span)
        })
    };
    Problem {
        message: error.message,
        places: std::iter::once(first)
            .chain(error.labels)
            .filter_map(place)
            .collect(),
        help: error.help,
    }
}
