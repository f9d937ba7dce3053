//! Turns the lessons and the colours into Rust, so that Markdown, LaTeX and CSS need no parser in the page.

mod colours;
mod lesson_file;

use std::path::PathBuf;
use std::{env, fs};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=style/colours.css");
    match colours::compile(&fs::read_to_string("style/colours.css")?) {
        Ok(source) => write("colours.rs", &source)?,
        Err(message) => println!("cargo::error=style/colours.css: {message}"),
    }
    typeset_lessons()
}

fn typeset_lessons() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=assets/lessons");
    let mut paths: Vec<PathBuf> =
        fs::read_dir("assets/lessons")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.sort();
    let mut lessons = Vec::new();
    for path in paths {
        match lesson_file::compile(&path, &fs::read(&path)?) {
            Ok(lesson) => lessons.push(lesson),
            Err(message) => println!("cargo::error={message}"),
        }
    }
    lessons.sort_by_key(|lesson| lesson.order);
    let (scenes, prose): (Vec<String>, Vec<String>) =
        lessons.into_iter().map(|lesson| (lesson.scenes, lesson.prose)).unzip();
    write("lesson_scenes.rs", &format!("&[{}]", scenes.join(",\n")))?;
    write("lessons.rs", &format!("&[{}]", prose.join(",\n")))
}

fn write(name: &str, source: &str) -> std::io::Result<()> {
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join(name), source)
}
