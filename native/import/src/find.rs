//! Finds the tools' files in folders and zip archives, by their names.

use std::collections::{BTreeMap, HashSet};
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use walkdir::{DirEntry, WalkDir};
use zip::ZipArchive;

use crate::Serialized;
use crate::error::{ImportError, Problem};
use crate::input::Input;
use crate::sources::relative;

const MATRIX: [&str; 2] = ["matrix.txt", "matrix"];
const SPECTRA: [&str; 2] = ["spectra.csv", "spectra"];
const TESTS: &str = "tests.csv";
const MUTATIONS: &str = "mutations.xml";
const OUTCOMES: &str = "outcomes.csv";
const SERIALIZED_HEADER: [u8; 3] = [0x01, 0xC0, 0xC0];
/// Files that were copied or checked out together get times a little apart, in any order.
const SAME_RUN: Duration = Duration::from_secs(60);

/// GZoltar's text files of one run.
pub struct Spectrum {
    pub matrix: Input,
    pub spectra: Input,
    pub tests: Option<Input>,
}

#[derive(Default)]
pub struct Found {
    pub spectra: Vec<Spectrum>,
    pub serialized: Vec<Input>,
    pub mutations: Vec<Input>,
    /// Lists of the tests of a C program.
    pub outcomes: Vec<Input>,
}

impl Found {
    pub fn search(inputs: &[PathBuf], root: &Path, notes: &mut Vec<String>) -> Result<Found, ImportError> {
        let mut search = Search { root, notes, seen: HashSet::new(), folders: BTreeMap::new() };
        for input in inputs {
            search.add_input(input).map_err(|problem| problem.in_file(&input.display().to_string()))?;
        }
        let mut found = Found::default();
        for files in search.folders.into_values() {
            found.add_folder(files, notes);
        }
        found.note_unused_serialized(notes);
        Ok(found)
    }

    fn add_folder(&mut self, mut files: BTreeMap<String, Input>, notes: &mut Vec<String>) {
        let mut take = |names: &[&str]| names.iter().find_map(|name| files.remove(*name));
        match (take(&MATRIX), take(&SPECTRA)) {
            (Some(matrix), Some(spectra)) => self.spectra.push(Spectrum { matrix, spectra, tests: take(&[TESTS]) }),
            (Some(matrix), None) => {
                notes.push(format!("{} was not used: it has no spectra.csv beside it.", matrix.name))
            }
            (None, Some(spectra)) => {
                notes.push(format!("{} was not used: it has no matrix.txt beside it.", spectra.name))
            }
            (None, None) => {}
        }
        self.mutations.extend(take(&[MUTATIONS]));
        self.outcomes.extend(take(&[OUTCOMES]));
        self.serialized
            .extend(files.into_iter().filter(|(name, file)| is_serialized(name, file)).map(|(_, file)| file));
    }

    /// The text files are made from the `.ser` file, so reading both would count each test twice.
    fn note_unused_serialized(&self, notes: &mut Vec<String>) {
        let modified = |input: &Input| fs::metadata(&input.path).and_then(|file| file.modified()).ok();
        let Some(text_time) = self.spectra.iter().filter_map(|spectrum| modified(&spectrum.matrix)).max() else {
            return;
        };
        if self.serialized.len() > self.spectra.len() {
            notes.push(
                "There are more .ser files than GZoltar reports, and only the reports were read. \
                 To read the .ser files, name only them."
                    .into(),
            );
        } else if let Some(newer) = self.serialized.iter().find(|file| modified(file) > Some(text_time + SAME_RUN)) {
            notes.push(format!(
                "{} is newer than the report that was read, which may be of an earlier run.",
                newer.name
            ));
        }
    }
}

/// The text files that the caller made of a `.ser` file.
pub fn decoded(serialized: &Serialized) -> Spectrum {
    let input = |file| Input { name: serialized.name.clone(), path: serialized.folder.join(file), entry: None };
    Spectrum { matrix: input(MATRIX[0]), spectra: input(SPECTRA[0]), tests: Some(input(TESTS)) }
}

/// Serialized Java objects have the same ending.
fn is_serialized(name: &str, file: &Input) -> bool {
    let header = |bytes: &mut dyn Read| {
        let mut header = [0; SERIALIZED_HEADER.len()];
        Ok(bytes.read_exact(&mut header).is_ok() && header == SERIALIZED_HEADER)
    };
    name == "gzoltar.ser" || name.ends_with(".ser") && file.bytes(header).unwrap_or(false)
}

fn is_text_of_gzoltar(name: &str) -> bool {
    MATRIX.contains(&name) || SPECTRA.contains(&name) || name == TESTS
}

fn is_wanted(name: &str) -> bool {
    is_text_of_gzoltar(name) || name == MUTATIONS || name == OUTCOMES || name.ends_with(".ser")
}

fn lower_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

struct Search<'a> {
    root: &'a Path,
    notes: &'a mut Vec<String>,
    seen: HashSet<PathBuf>,
    /// For each folder, or folder of an archive, its files by their names in lower case.
    folders: BTreeMap<PathBuf, BTreeMap<String, Input>>,
}

impl Search<'_> {
    fn add_input(&mut self, input: &Path) -> Result<(), Problem> {
        let name = lower_name(input);
        if fs::metadata(input)?.is_dir() {
            return self.add_tree(input);
        } else if is_text_of_gzoltar(&name) {
            for sibling in fs::read_dir(input.parent().unwrap_or(input))? {
                let sibling = sibling?.path();
                if is_text_of_gzoltar(&lower_name(&sibling)) && sibling.is_file() {
                    self.add_file(&sibling, &lower_name(&sibling))?;
                }
            }
        } else if name.ends_with(".xml") {
            self.add_file(input, MUTATIONS)?;
        } else if name.ends_with(".csv") {
            self.add_file(input, OUTCOMES)?;
        } else if name.ends_with(".ser") {
            self.add_file(input, "gzoltar.ser")?;
        } else {
            self.add_archive(input)?;
        }
        Ok(())
    }

    fn add_tree(&mut self, folder: &Path) -> Result<(), Problem> {
        let searched =
            |entry: &DirEntry| entry.depth() == 0 || !matches!(&*lower_name(entry.path()), ".git" | "node_modules");
        for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(searched) {
            let path = entry.map_err(io::Error::from)?.into_path();
            let name = lower_name(&path);
            if is_wanted(&name) && path.is_file() {
                self.add_file(&path, &name)?;
            } else if name.ends_with(".zip") && path.is_file() && self.add_archive(&path).is_err() {
                // It may be anything, such as a fixture that is damaged on purpose.
                self.notes.push(format!("{} was not searched: it cannot be read as a zip archive.", self.shown(&path)));
            }
        }
        Ok(())
    }

    fn add_file(&mut self, path: &Path, role: &str) -> io::Result<()> {
        if self.seen.insert(path.canonicalize()?) {
            // A file that was named outright can have any name, so it gets a folder to itself.
            let folder = if role == lower_name(path) { path.parent().unwrap_or(path) } else { path };
            let input = Input { name: self.shown(path), path: path.to_owned(), entry: None };
            self.folders.entry(folder.to_owned()).or_default().insert(role.to_owned(), input);
        }
        Ok(())
    }

    fn add_archive(&mut self, path: &Path) -> Result<(), Problem> {
        let mut archive = ZipArchive::new(BufReader::new(File::open(path)?))?;
        if !self.seen.insert(path.canonicalize()?) {
            return Ok(());
        }
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index)?.name().replace('\\', "/");
            let (folder, name) = entry.rsplit_once('/').unwrap_or(("", &entry));
            if is_wanted(&name.to_lowercase()) {
                let input = Input {
                    name: format!("{entry} in {}", self.shown(path)),
                    path: path.to_owned(),
                    entry: Some(index),
                };
                let folder = path.join(folder.trim_start_matches('/'));
                self.folders.entry(folder).or_default().insert(name.to_lowercase(), input);
            }
        }
        Ok(())
    }

    fn shown(&self, path: &Path) -> String {
        if path.starts_with(self.root) { relative(path, self.root) } else { path.display().to_string() }
    }
}
