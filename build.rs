//! Prepares what the binary embeds.

#[path = "build/stubs.rs"]
mod stubs;

fn main() -> std::io::Result<()> {
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap_or_default());
    println!("cargo::rerun-if-changed=build.rs");
    stubs::generate(&out)
}
