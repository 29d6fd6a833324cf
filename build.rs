//! Prepares what the binary embeds: the standard library's stubs, and the rules with their code.

#[path = "build/fields.rs"]
mod fields;
#[path = "build/queries.rs"]
mod queries;
#[path = "build/rules.rs"]
mod rules;
#[path = "build/stubs.rs"]
mod stubs;

// These are shared with the library, which uses more of them.
#[allow(dead_code, unused_imports)]
#[path = "src/datalog"]
mod datalog {
    pub mod backend;
    pub mod front;
    pub mod generate;
    pub mod plan;
}
#[allow(dead_code)]
#[path = "src/engine"]
mod engine {
    pub mod layers;
    pub mod vocabulary;
}
#[allow(dead_code)]
#[path = "src/syntax"]
mod syntax {
    mod kind;
    pub use kind::{FieldType, Kind};
}

fn main() -> std::io::Result<()> {
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap_or_default());
    println!("cargo::rerun-if-changed=build.rs");
    queries::generate(&out)?;
    stubs::generate(&out)?;
    rules::generate(&out)
}
