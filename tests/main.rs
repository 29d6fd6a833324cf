//! The integration tests, in one binary since each binary costs a link.

mod cases;
mod cli;
mod engine;
mod folder;
mod imports;
mod language;
mod laws;
mod manual;
mod scale;
mod subset_tree;
mod syntax;
mod typed_tree;
