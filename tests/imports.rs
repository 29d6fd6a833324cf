//! Which file an import finds, and what that module is called.

use analyze::project::{Environment, FileId, Layout, Project, PythonVersion};

use crate::folder::Folder;

const SITE: &str = "env/lib/python3.12/site-packages";

/// Empty files, where `SITE/` stands for the environment's packages.
fn folder(paths: &[&str]) -> Folder {
    let folder = Folder::with(&[(&format!("{SITE}/README"), ""), ("first/README", "")]);
    for path in paths {
        folder.write(path.replace("SITE", SITE), "");
    }
    folder
}

/// A project for Python 3.12 whose search path is `first`.
fn project(folder: &Folder, checked: &[&str]) -> Project {
    let environment = Environment::named(&folder.path.join("env")).unwrap();
    let layout = Layout {
        search_paths: vec![folder.path.join("first")],
        site_packages: environment.site_packages,
        editable_modules: environment.editable_modules,
        python_version: environment.version.unwrap(),
        ..Layout::bare(folder.path.clone())
    };
    Project::new(
        layout,
        &checked
            .iter()
            .map(|path| folder.path.join(path))
            .collect::<Vec<_>>(),
    )
}

fn shown(project: &Project, file: Option<FileId>) -> String {
    file.map_or("nothing".to_owned(), |file| {
        project.file(file).display_path().replace(SITE, "SITE")
    })
}

/// Asserts where each name leads from the first checked file.
#[track_caller]
fn assert_finds(project: &Project, expected: &[(&str, &str)]) {
    for (name, path) in expected {
        let found = project.find_module(project.checked_files()[0], name);
        assert_eq!(shown(project, found), *path, "import {name}");
    }
}

#[test]
fn search_paths_come_before_the_project_the_standard_library_and_the_environment() {
    let folder = folder(&[
        "main.py",
        "first/a.py",
        "a.py",
        "queue.py",
        "typing.py",
        "src/b.py",
        "SITE/b.py",
        "SITE/json.py",
        "SITE/c.py",
    ]);
    assert_finds(
        &project(&folder, &["main.py"]),
        &[
            ("a", "first/a.py"),
            ("queue", "queue.py"),
            ("typing", "<stdlib>/typing.pyi"),
            ("b", "src/b.py"),
            ("json.decoder", "<stdlib>/json/decoder.pyi"),
            ("c", "SITE/c.py"),
            ("c.d", "nothing"),
            ("", "nothing"),
        ],
    );
}

#[test]
fn a_package_beats_a_stub_which_beats_source_which_beats_an_extension() {
    let folder = folder(&[
        "main.py",
        "a/__init__.py",
        "a.pyi",
        "b.pyi",
        "b.py",
        "c.py",
        "c.so",
        "d.cpython-312-x86_64-linux-gnu.so",
        "d/data.txt",
    ]);
    let project = project(&folder, &["main.py"]);
    assert_finds(
        &project,
        &[("a", "a/__init__.py"), ("b", "b.pyi"), ("c", "c.py")],
    );
    let extension = project.file(
        project
            .find_module(project.checked_files()[0], "d")
            .unwrap(),
    );
    assert!(extension.is_compiled() && extension.read().unwrap().is_empty());
    assert_eq!(extension.name(), "d");
}

#[test]
fn source_and_its_stub_are_two_modules_and_imports_get_the_stub() {
    let folder = folder(&["x.py", "x.pyi"]);
    let project = project(&folder, &["x.pyi", "x.py", "x.py"]);
    let [source, stub] = project.checked_files()[..] else {
        panic!()
    };
    assert!(project.file(stub).is_stub() && !project.file(source).is_stub());
    assert_eq!(project.find_module(source, "x"), Some(stub));
}

#[test]
fn a_module_inside_a_package_does_not_hide_the_standard_library() {
    let folder = folder(&[
        "app/__init__.py",
        "app/json.py",
        "app/data/run.py",
        "app/data/json.py",
        "app/data/near.py",
        "plain/json.py",
        "plain/run.py",
    ]);
    for importer in ["app/json.py", "app/data/run.py", "plain/run.py"] {
        assert_finds(
            &project(&folder, &[importer]),
            &[("json", "<stdlib>/json/__init__.pyi")],
        );
    }
    assert_finds(
        &project(&folder, &["app/data/run.py"]),
        &[("near", "app/data/near.py")],
    );

    let inside = Project::new(
        Layout::bare(folder.path.join("app")),
        &[folder.path.join("app/json.py")],
    );
    assert_finds(
        &inside,
        &[
            ("json", "<stdlib>/json/__init__.pyi"),
            ("app.json", "json.py"),
        ],
    );
}

#[test]
fn scripts_see_their_own_folder_and_all_see_the_checked_packages() {
    let folder = folder(&[
        "bin/redis.py",
        "bin/tool.py",
        "tool.py",
        "libs/one/one/__init__.py",
        "SITE/redis.py",
    ]);
    assert_finds(
        &project(&folder, &["bin/redis.py", "libs/one/one/__init__.py"]),
        &[
            ("tool", "bin/tool.py"),
            ("redis", "SITE/redis.py"),
            ("one", "libs/one/one/__init__.py"),
        ],
    );
}

#[test]
fn the_standard_library_follows_the_version() {
    let folder = folder(&["main.py", "SITE/distutils/__init__.py"]);
    let project = project(&folder, &["main.py"]);
    assert_eq!(project.python_version(), PythonVersion::three(12));
    assert_finds(
        &project,
        &[
            ("tomllib", "<stdlib>/tomllib.pyi"),
            ("annotationlib", "nothing"),
            ("asyncio.graph", "nothing"),
            ("distutils", "SITE/distutils/__init__.py"),
        ],
    );
    assert!(project.standard_module("annotationlib").is_some());
    let advice = |name| project.import_advice(project.checked_files()[0], name);
    assert_eq!(
        advice("asyncio.graph"),
        "`asyncio.graph` was added in Python 3.14, and this check is for 3.12"
    );
    assert_eq!(
        advice("imp"),
        "`imp` was removed in Python 3.12, and this check is for 3.12"
    );
    assert_eq!(
        advice("json.yaml"),
        "`json` (<stdlib>/json/__init__.pyi) has no such submodule"
    );
    assert_eq!(
        advice("missing"),
        format!("looked in `first`, `.`, the standard library, `{SITE}`")
    );
}

#[test]
fn stub_packages_replace_a_package_unless_they_are_partial() {
    let folder = folder(&[
        "main.py",
        "SITE/whole/__init__.py",
        "SITE/whole/extra.py",
        "SITE/whole-stubs/__init__.pyi",
        "SITE/part/__init__.py",
        "SITE/part/sub/__init__.py",
        "SITE/part/sub/extra.py",
        "SITE/part-stubs/__init__.pyi",
        "SITE/part-stubs/sub/__init__.pyi",
    ]);
    folder.write(format!("{SITE}/part-stubs/py.typed"), "partial\n");
    let project = project(&folder, &["main.py"]);
    assert_finds(
        &project,
        &[
            ("whole", "SITE/whole-stubs/__init__.pyi"),
            ("whole.extra", "nothing"),
            ("part.sub", "SITE/part-stubs/sub/__init__.pyi"),
            ("part.sub.extra", "SITE/part/sub/extra.py"),
        ],
    );
    let extra = project
        .find_module(project.checked_files()[0], "part.sub.extra")
        .unwrap();
    let package = project.find_package(extra, 1);
    assert_eq!(shown(&project, package), "SITE/part-stubs/sub/__init__.pyi");
    assert_eq!(project.file(package.unwrap()).name(), "part.sub");
}

#[test]
fn a_namespace_package_joins_its_portions_and_loses_to_a_regular_one() {
    let folder = folder(&[
        "src/space/a.py",
        "SITE/space/b.py",
        "yaml/notes.py",
        "SITE/yaml/__init__.py",
    ]);
    let project = project(&folder, &["src/space/a.py"]);
    assert_finds(
        &project,
        &[
            ("space.a", "src/space/a.py"),
            ("space.b", "SITE/space/b.py"),
            ("yaml", "SITE/yaml/__init__.py"),
        ],
    );
    let package = project.find_package(project.checked_files()[0], 1).unwrap();
    assert!(project.file(package).is_namespace() && project.file(package).is_package());
    assert_eq!(
        shown(&project, project.find_submodule(package, "b")),
        "SITE/space/b.py"
    );
}

#[test]
fn dots_climb_packages() {
    let folder = folder(&["app/__init__.py", "app/db/__init__.py", "app/db/models.py"]);
    let project = project(&folder, &["app/db/models.py"]);
    let up = |file, level| shown(&project, project.find_package(file, level));
    let models = project.checked_files()[0];
    assert_eq!(
        [up(models, 0), up(models, 1), up(models, 2), up(models, 99)],
        [
            "nothing",
            "app/db/__init__.py",
            "app/__init__.py",
            "nothing"
        ]
    );
    let text = project.standard_module("email.mime.text").unwrap();
    assert_eq!(
        [up(text, 2), up(text, 3)],
        ["<stdlib>/email/__init__.pyi", "nothing"]
    );
    assert_eq!(
        up(project.standard_module("os").unwrap(), 1),
        "<stdlib>/os/__init__.pyi"
    );
}

#[test]
fn editable_installs_are_followed() {
    let folder = folder(&["main.py", "far/a.py", "away/lib/__init__.py"]);
    folder.write(
        format!("{SITE}/a.pth"),
        "# comment\nimport site\n../../../../far\r\n",
    );
    let finder = format!(
        "MAPPING: dict[str, str] = {{'b': '{}/away/lib'}}\n",
        folder.path.display()
    );
    folder.write(format!("{SITE}/__editable___b_1_0_finder.py"), finder);
    assert_finds(
        &project(&folder, &["main.py"]),
        &[("a", "far/a.py"), ("b", "away/lib/__init__.py")],
    );
}

#[test]
fn a_name_follows_from_where_the_file_lies() {
    let names = [
        ("lib/app/__init__.py", "app"),
        ("lib/app/data/x.py", "app.data.x"),
        ("my-scripts/run.py", "run"),
        ("space/x.py", "space.x"),
        ("src/space/inner/__init__.py", "space.inner"),
    ];
    let paths = names.map(|(path, _)| path);
    let folder = folder(&paths);
    let project = project(&folder, &paths);
    let found: Vec<_> = project
        .checked_files()
        .iter()
        .map(|file| project.file(*file))
        .map(|file| (file.display_path(), file.name()))
        .collect();
    assert_eq!(found, names);
}

#[cfg(unix)]
#[test]
fn a_file_is_one_module_through_any_linked_folder() {
    let folder = folder(&["app/__init__.py"]);
    folder.link("first/app", "../app");
    folder.link("other", "app");
    let project = project(&folder, &["app/__init__.py", "other/__init__.py"]);
    let [only] = project.checked_files()[..] else {
        panic!()
    };
    assert_eq!(project.find_module(only, "app"), Some(only));
}
