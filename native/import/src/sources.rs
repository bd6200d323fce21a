//! Finds and reads source files. GZoltar names only the class, and gcov a path that may be another machine's.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use deeprl4fl_source::{declarations, is_c};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use serde::Deserialize;
use walkdir::WalkDir;

use crate::Request;
use crate::error::{ImportError, Problem};

#[derive(Clone, Debug, Deserialize)]
pub struct SourceFolder {
    pub folder: PathBuf,
    /// Java's name of the charset; UTF-8 if absent.
    pub encoding: Option<String>,
}

pub struct Source {
    /// As the record names it.
    pub path: String,
    pub is_test: bool,
    pub file: PathBuf,
    encoding: &'static Encoding,
}

pub struct Sources {
    /// By the name of the file's folder, which is the last part of its package.
    by_folder: HashMap<String, Vec<Source>>,
    /// Those in C, by their file names.
    by_name: HashMap<OsString, Vec<Source>>,
}

impl Sources {
    pub fn index(request: &Request, notes: &mut Vec<String>) -> Result<Sources, ImportError> {
        let mut by_folder: HashMap<String, Vec<Source>> = HashMap::new();
        let mut by_name: HashMap<OsString, Vec<Source>> = HashMap::new();
        let folders = request.sources.iter().map(|each| (each, false));
        for (SourceFolder { folder, encoding }, is_test) in
            folders.chain(request.test_sources.iter().map(|each| (each, true)))
        {
            let label = encoding.as_deref().unwrap_or("UTF-8");
            let encoding = Encoding::for_label_no_replacement(label.as_bytes()).unwrap_or_else(|| {
                notes.push(format!("An import cannot read {label}, so some characters of the source may be wrong."));
                UTF_8
            });
            for entry in WalkDir::new(folder).sort_by_file_name() {
                let file = entry
                    .map_err(|error| Problem::from(io::Error::from(error)).in_file(&folder.display().to_string()))?;
                let file = file.into_path();
                if !is_test && is_within_test_sources(&file, folder, request) {
                    continue;
                }
                let source = || Source { path: relative(&file, &request.root), is_test, file: file.clone(), encoding };
                if file.extension().is_some_and(|ending| ending == "java" || ending == "kt") {
                    let parent = file.parent().filter(|parent| parent != folder).and_then(Path::file_name);
                    by_folder.entry(parent.unwrap_or_default().to_string_lossy().into()).or_default().push(source());
                } else if is_c(&file.to_string_lossy()) {
                    let namesakes = by_name.entry(file.file_name().unwrap_or_default().into()).or_default();
                    if namesakes.iter().all(|other| other.file != file) {
                        namesakes.push(source());
                    }
                }
            }
        }
        Ok(Sources { by_folder, by_name })
    }

    /// Every file that may declare the class, main sources first.
    pub fn of(&self, class: &str) -> Vec<&Source> {
        let (package, name) = split(class);
        let package: PathBuf = package.split('.').collect();
        let folder = package.file_name().unwrap_or_default().to_string_lossy();
        let neighbours = self.by_folder.get(&*folder).into_iter().flatten();
        let neighbours: Vec<&Source> =
            neighbours.filter(|source| source.file.parent().is_some_and(|parent| parent.ends_with(&package))).collect();
        // Kotlin puts the functions of Cart.kt in the class CartKt.
        let files = [format!("{name}.java"), format!("{name}.kt"), format!("{}.kt", name.trim_end_matches("Kt"))];
        let named = |source: &&Source| files.iter().any(|file| source.file.ends_with(file));
        let by_name: Vec<&Source> = neighbours.iter().copied().filter(named).collect();
        if !by_name.is_empty() || name.is_empty() {
            return by_name;
        }
        // A class that is not public can be in any file of its package.
        let declares = |source: &&Source| {
            let text = self.text(source).filter(|text| text.contains(name));
            text.and_then(|text| declarations(&source.path, &text)).is_some_and(|it| it.classes.contains(name))
        };
        neighbours.into_iter().filter(declares).collect()
    }

    /// The C files with this path's file name.
    pub fn named_like(&self, path: &Path) -> &[Source] {
        path.file_name().and_then(|name| self.by_name.get(name)).map_or(&[], Vec::as_slice)
    }

    /// With `\n` line ends and no byte-order mark.
    pub fn text(&self, source: &Source) -> Option<String> {
        let bytes = fs::read(&source.file).ok()?;
        let (text, _, malformed) = source.encoding.decode(&bytes);
        // This takes any bytes, and keeps every line where the compiler saw it.
        let text = if malformed { WINDOWS_1252.decode(&bytes).0 } else { text };
        Some(text.replace("\r\n", "\n").replace('\r', "\n"))
    }
}

/// `--sources src --test-sources src/test` means that the tests are not main code.
fn is_within_test_sources(file: &Path, main_folder: &Path, request: &Request) -> bool {
    let folders = request.test_sources.iter().map(|tests| &tests.folder);
    folders.filter(|tests| !main_folder.starts_with(tests)).any(|tests| file.starts_with(tests))
}

/// The package, and the name of the outermost class.
fn split(class: &str) -> (&str, &str) {
    let (package, name) = class.rsplit_once('.').unwrap_or(("", class));
    let nested = name.char_indices().skip(1).find(|&(_, c)| c == '$');
    (package, nested.map_or(name, |(at, _)| &name[..at]))
}

/// The path of a class whose source was not found.
pub fn implied_path(class: &str) -> String {
    let (package, name) = split(class);
    let folder: String = package.split('.').filter(|part| !part.is_empty()).map(|part| format!("{part}/")).collect();
    format!("{folder}{name}.java")
}

pub fn relative(path: &Path, root: &Path) -> String {
    let shared = path.components().zip(root.components()).take_while(|(a, b)| a == b).count();
    let up = root.components().skip(shared).map(|_| Component::ParentDir);
    let parts = up.chain(path.components().skip(shared)).map(|part| part.as_os_str().to_string_lossy());
    parts.collect::<Vec<_>>().join("/")
}
