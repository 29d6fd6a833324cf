//! Modules, and where imports lead.

use super::holds;
use crate::datalog::runtime::{TUPLE, Value};
use crate::engine::modules::Import;
use crate::engine::worker::Worker;
use crate::syntax::NodeId;

#[inline]
pub fn module_of(_: &mut Worker, node: Value) -> Option<Value> {
    Some(node.with_index(NodeId::ROOT.0))
}

pub fn module_name(worker: &mut Worker, node: Value) -> Option<Value> {
    Some(worker.modules.module(node).name)
}

pub fn in_stub(worker: &mut Worker, node: Value) -> Option<Value> {
    holds(worker.modules.file(node).is_stub())
}

pub fn in_package(worker: &mut Worker, node: Value) -> Option<Value> {
    holds(worker.modules.file(node).is_package())
}

pub fn in_standard_library(worker: &mut Worker, node: Value) -> Option<Value> {
    holds(worker.modules.file(node).is_standard_library())
}

pub fn in_checked_file(worker: &mut Worker, node: Value) -> Option<Value> {
    holds(worker.modules.file(node).is_checked())
}

pub fn in_compiled_module(worker: &mut Worker, node: Value) -> Option<Value> {
    holds(worker.modules.file(node).is_compiled())
}

pub fn find_module(worker: &mut Worker, importer: Value, name: Value) -> Option<Value> {
    worker
        .modules
        .resolve(importer, Import::Module(name.as_symbol()?))
}

pub fn find_package(worker: &mut Worker, importer: Value, level: Value) -> Option<Value> {
    worker
        .modules
        .resolve(importer, Import::Package(level.as_int()?.try_into().ok()?))
}

pub fn find_submodule(worker: &mut Worker, package: Value, name: Value) -> Option<Value> {
    worker
        .modules
        .resolve(package, Import::Submodule(name.as_symbol()?))
}

pub fn standard_module(worker: &mut Worker, name: Value) -> Option<Value> {
    let modules = worker.modules;
    let find = || Some(modules.root(modules.project.standard_module(name.as_str())?));
    *worker.standard_modules.entry(name).or_insert_with(find)
}

pub fn import_advice(worker: &mut Worker, importer: Value, name: Value) -> Option<Value> {
    let advice = worker.modules.advise(importer, name.as_symbol()?);
    Some(Value::string(&advice))
}

pub fn reads_body(worker: &mut Worker, node: Value) -> Option<Value> {
    worker.modules.module(node).read_bodies.lock().insert(node);
    holds(true)
}

pub fn python_version(worker: &mut Worker) -> Option<Value> {
    let version = worker.modules.project.python_version();
    Some(worker.state.record(
        TUPLE,
        &[version.major, version.minor].map(|part| Value::int(part.into())),
    ))
}

pub fn python_platform(worker: &mut Worker) -> Option<Value> {
    Some(Value::string(worker.modules.project.python_platform()))
}
