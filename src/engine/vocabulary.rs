//! Tells the rule compiler which facts and primitives there are. The build script shares it.

use crate::datalog::front::Vocabulary;
use crate::datalog::plan::Shape;
use crate::syntax::{FieldType, Kind};

pub struct Python {
    /// With their arities. The build script has none, and leaves that check to the Rust compiler.
    pub primitives: Option<Vec<(&'static str, usize)>>,
}

impl Vocabulary for Python {
    fn kinds(&self) -> Option<Vec<&str>> {
        Some(Kind::ALL.iter().map(|kind| kind.name()).collect())
    }

    fn fields(&self, kind: &str) -> Option<Vec<(&str, Shape)>> {
        let fields = Kind::from_name(kind).map_or(&[][..], Kind::fields);
        Some(
            fields
                .iter()
                .map(|field| (field.name, shape(field.ty)))
                .collect(),
        )
    }

    fn primitives(&self) -> Option<Vec<(&str, usize)>> {
        self.primitives.clone()
    }
}

pub fn kind(name: &str) -> Option<u8> {
    Kind::from_name(name).map(|kind| kind as u8)
}

fn shape(field: FieldType) -> Shape {
    match field {
        FieldType::Node | FieldType::OptionalNode => Shape::Node,
        FieldType::List => Shape::List(Box::new(Shape::Node)),
        FieldType::Str | FieldType::OptionalStr | FieldType::Context => Shape::Str,
        FieldType::Int | FieldType::OptionalInt => Shape::Int,
        FieldType::Bool => Shape::Bool,
    }
}
