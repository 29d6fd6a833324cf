//! Compiles `rules/` and writes its text, its outline and its code to `OUT_DIR`.

use std::path::Path;
use std::{fs, io};

use crate::datalog::backend::outline::Prebuilt;
use crate::datalog::front::{self, RuleError};
use crate::datalog::generate::{self, Source, identifier};
use crate::datalog::plan::{Numbering, Program};
use crate::engine::layers::{self, Layers, SourceText, WITHOUT_BUILTIN};
use crate::engine::vocabulary::{self, Python};
use crate::fields::{self, Fields};

/// Writes what `src/engine/shipped.rs` and `src/symbol.rs` include.
pub fn generate(out: &Path) -> io::Result<()> {
    println!("cargo::rerun-if-changed=rules");
    println!("cargo::rerun-if-env-changed={WITHOUT_BUILTIN}");
    let decode = |bytes| String::from_utf8(bytes).map_err(io::Error::other);
    let files = layers::read_folder(Path::new("rules"), decode).map_err(|(_, cause)| cause)?;
    let mut root = String::from("pub static FILES: &[(&str, &str)] = &[\n");
    for SourceText { name, .. } in &files {
        let text =
            format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/rules/\", {name:?}))");
        root += &format!("    ({name:?}, {text}),\n");
    }
    root += "];\n\n";

    let layers = Layers::new(files);
    let programs = if layers::without_builtin() {
        Vec::new()
    } else {
        compile(&layers)
    };
    let sources: Vec<_> = programs
        .iter()
        .map(|(program, paths)| Source {
            program,
            paths: paths.clone(),
        })
        .collect();
    let output = generate::generate(&sources, &Fields);

    fs::create_dir_all(out.join("rules"))?;
    let mut add_module = |name: &str, code: &str| {
        root += &format!(
            "mod {name} {{\n    include!(concat!(env!(\"OUT_DIR\"), \"/rules/{name}.rs\"));\n}}\nuse {name}::*;\n\n"
        );
        write_if_changed(&out.join(format!("rules/{name}.rs")), code.as_bytes())
    };
    add_module("fields", &fields::readers())?;
    for (path, code) in &output.files {
        add_module(&identifier(path), &format!("use super::*;\n{code}"))?;
    }
    root += &output.tables;
    write_if_changed(&out.join("rules.rs"), root.as_bytes())?;
    write_if_changed(
        &out.join("seeds.rs"),
        format!("&{:#?}", output.strings).as_bytes(),
    )?;

    // Each is encoded apart, so that a run decodes only the one that it needs.
    let mut prebuilt = Vec::new();
    for (profile, (program, _)) in layers.profiles().into_iter().zip(&programs) {
        let built = Prebuilt::of(program, &programs[0].0, &vocabulary::kind);
        prebuilt.push((profile, encode(&built)?));
    }
    write_if_changed(&out.join("prebuilt.bin"), &encode(&prebuilt)?)?;
    // The numbering of the last program has the names of them all.
    let numbering = programs.last().map(|(last, _)| &last.catalog.numbering);
    write_if_changed(&out.join("numbering.bin"), &encode(&numbering)?)
}

fn encode(value: &impl serde::Serialize) -> io::Result<Vec<u8>> {
    postcard::to_stdvec(value).map_err(io::Error::other)
}

/// The standard program and then each profile's, with the paths of their files.
fn compile(layers: &Layers) -> Vec<(Program, Vec<&str>)> {
    let mut numbering = Numbering::default();
    let mut programs = Vec::new();
    for profile in layers.profiles() {
        let files = layers.rules(profile);
        match front::compile(
            &layers::sources(&files),
            &numbering,
            &Python { primitives: None },
        ) {
            Ok(program) => {
                numbering = program.catalog.numbering.clone();
                programs.push((program, files.iter().map(|file| &*file.name).collect()));
            }
            Err(errors) => {
                errors.iter().for_each(|error| report(error, &files));
                break;
            }
        }
    }
    programs
}

fn report(error: &RuleError, files: &[&SourceText]) {
    let place = files
        .get(error.span.file as usize)
        .map_or(String::new(), |file| {
            let before = file
                .text
                .get(..error.span.start as usize)
                .unwrap_or_default();
            format!("{}:{}: ", file.shown, before.matches('\n').count() + 1)
        });
    println!("cargo::error={place}{}", error.message.replace('\n', " "));
}

/// What keeps its time stamp is not compiled again.
fn write_if_changed(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    fs::write(path, bytes)
}
