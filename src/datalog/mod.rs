//! The rule language: parse, check, plan, generate and interpret. It knows no Python.

pub mod plan;
