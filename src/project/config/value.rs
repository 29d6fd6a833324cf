//! TOML values that know where they stand, so that a wrong one can be pointed at.

use std::fmt::Display;
use std::str::FromStr;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Given;
use crate::project::{Problem, TextFile};

pub fn parse(file: &Arc<TextFile>) -> Result<Spanned<DeValue<'_>>, Problem> {
    match DeTable::parse(&file.text) {
        Ok(table) => Ok(Spanned::new(
            table.span(),
            DeValue::Table(table.into_inner()),
        )),
        Err(error) => {
            let problem = Problem::new(format!(
                "`{}` is not valid TOML: {}",
                file.name,
                error.message()
            ));
            Err(problem.at(error.span().map(|span| file.place(span))))
        }
    }
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    file: &'a Arc<TextFile>,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    pub fn new(file: &'a Arc<TextFile>, value: &'a Spanned<DeValue<'a>>) -> Self {
        Self { file, value }
    }

    pub fn get(self, keys: &[&str]) -> Option<Self> {
        let value = keys
            .iter()
            .try_fold(self.value, |value, key| value.get_ref().get(*key))?;
        Some(Self { value, ..self })
    }

    pub fn text(self) -> Result<&'a str, Problem> {
        self.value
            .get_ref()
            .as_str()
            .ok_or_else(|| self.is_not("a string"))
    }

    pub fn parse<T: FromStr<Err: Display>>(self) -> Result<T, Problem> {
        self.text()?.parse().map_err(|cause| self.problem(cause))
    }

    /// A string, a number or a boolean, as `--set` would take it.
    pub fn scalar(self) -> Result<String, Problem> {
        match self.value.get_ref() {
            DeValue::String(text) => Ok(text.to_string()),
            DeValue::Boolean(truth) => Ok(truth.to_string()),
            DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
                .map(|number| number.to_string())
                .map_err(|cause| self.problem(cause)),
            _ => Err(self.is_not("a string, an integer or a boolean")),
        }
    }

    pub fn items(self) -> Result<impl Iterator<Item = Self>, Problem> {
        let items = self
            .value
            .get_ref()
            .as_array()
            .ok_or_else(|| self.is_not("an array"))?;
        Ok(items.iter().map(move |value| Self { value, ..self }))
    }

    /// The keys and values of a table, in the order of the file.
    pub fn entries(self) -> Result<impl Iterator<Item = (Given<String>, Self)>, Problem> {
        let table = self
            .value
            .get_ref()
            .as_table()
            .ok_or_else(|| self.is_not("a table"))?;
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        Ok(entries.into_iter().map(move |(key, value)| {
            let key = Given {
                value: key.get_ref().to_string(),
                place: Some(self.file.place(key.span())),
            };
            (key, Self { value, ..self })
        }))
    }

    pub fn given<T>(self, value: T) -> Given<T> {
        Given {
            value,
            place: Some(self.file.place(self.value.span())),
        }
    }

    pub fn problem(self, message: impl Display) -> Problem {
        Problem::new(message).at(self.file.place(self.value.span()))
    }

    fn is_not(self, expected: &str) -> Problem {
        self.problem(format!(
            "expected {expected}, not this {}",
            self.value.get_ref().type_str()
        ))
    }
}
