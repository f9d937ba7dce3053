//! Imports run one way: down the layers, and never round a circle of files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path from the crate's root.
type Module = Vec<String>;

/// Each file's code, without its comments and its tests.
fn sources(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let child = [&module[..], &[name.to_string()]].concat();
        if matches!(name, "tests" | "lib" | "main") {
            continue;
        } else if path.is_dir() {
            sources(&path, &child, found);
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        let code = lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
        found.insert(if name == "mod" { module.clone() } else { child }, code);
    }
}

/// Every path with `::` in it. `a::{b, c}` gives both `a::b` and `a::c`.
fn paths(code: &str) -> Vec<Vec<&str>> {
    let is_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
    let mut found = Vec::new();
    for text in code.split(|c| !is_path(c)).filter(|text| text.contains("::")) {
        let head: Vec<&str> = text.split("::").filter(|part| !part.is_empty()).collect();
        let rest = &code[text.as_ptr().addr() - code.as_ptr().addr() + text.len()..];
        match rest.strip_prefix('{').and_then(|list| list.split_once('}')) {
            Some((list, _)) => found.extend(list.split(',').map(|name| [&head[..], &[name.trim()]].concat())),
            None => found.push(head),
        }
    }
    found
}

fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut files = BTreeMap::new();
    sources(Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src")), &Module::new(), &mut files);
    let file_of = |from: &Module, path: Vec<&str>| {
        let ups = path.iter().take_while(|part| **part == "super").count();
        let (base, rest) = if path.first() == Some(&"crate") {
            (&[][..], &path[1..])
        } else {
            (&from[..from.len() - ups], &path[ups..])
        };
        let whole: Module = base.iter().cloned().chain(rest.iter().map(|part| part.to_string())).collect();
        (1..=whole.len()).rev().map(|length| whole[..length].to_vec()).find(|module| files.contains_key(module))
    };
    let used = |(from, code): (&Module, &String)| {
        let others = paths(code).into_iter().filter_map(|path| file_of(from, path)).filter(|to| to != from);
        (from.clone(), others.collect())
    };
    files.iter().map(used).collect()
}

/// The modules that lie on a circle of imports, or between two.
fn circling(mut graph: BTreeMap<Module, BTreeSet<Module>>) -> Vec<String> {
    loop {
        let before = graph.clone();
        graph.retain(|module, imports| {
            imports.iter().any(|other| before.contains_key(other)) && before.values().any(|all| all.contains(module))
        });
        if graph.len() == before.len() {
            return graph.keys().map(|module| module.join("::")).collect();
        }
    }
}

#[test]
fn no_files_or_folders_import_each_other_in_a_circle() {
    let imports = imports();
    assert!(imports.values().map(BTreeSet::len).sum::<usize>() > 500);
    // At each depth, a folder stands for all that is in it.
    for depth in 1..=4 {
        let folded = |module: &Module| module[..depth.min(module.len())].to_vec();
        let mut graph = BTreeMap::<Module, BTreeSet<Module>>::new();
        for (from, all) in &imports {
            graph.entry(folded(from)).or_default().extend(all.iter().map(folded).filter(|to| *to != folded(from)));
        }
        assert_eq!(circling(graph), [""; 0]);
    }
}

#[test]
fn each_module_imports_only_from_those_below_it_in_the_manual() {
    let table =
        include_str!("../docs/architecture.md").split("| `src/` |").nth(1).unwrap().split("\n\n").next().unwrap();
    let layers: Vec<&str> = table.lines().filter_map(|row| row.split('`').nth(1)).collect();
    let rank = |module: &Module| {
        layers.iter().position(|layer| *layer == module[0]).unwrap_or_else(|| panic!("{module:?} is not listed"))
    };
    for (from, all) in imports() {
        let above: Vec<&Module> = all.iter().filter(|to| rank(to) < rank(&from)).collect();
        assert!(above.is_empty(), "{from:?} imports {above:?}");
    }
}

#[test]
fn a_lab_is_named_only_by_the_match_that_builds_it() {
    for (from, all) in imports() {
        let is_other_lab =
            |to: &&Module| to.len() > 1 && to[0] == "labs" && to[1] != "envelope" && from.get(..2) != to.get(..2);
        let named: Vec<&Module> = all.iter().filter(is_other_lab).collect();
        assert!(from == ["labs"] || named.is_empty(), "{from:?} imports {named:?}");
    }
}
