//! Imports what the real tools wrote for `tests/import/lending`, as written and altered.

mod c;
mod fuzz;
mod gzoltar;
mod pit;
mod search;

use std::fs;
use std::path::{Path, PathBuf};

use deeprl4fl_import::{Request, Response, SourceFolder, import};
use deeprl4fl_record::{Record, Stage};
use tempfile::TempDir;

const TEXT_FILES: [&str; 3] = ["matrix.txt", "spectra.csv", "tests.csv"];

fn lending() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().join("tests/import/lending")
}

/// A folder with copies of GZoltar's text files and PIT's full matrix.
struct Build {
    folder: TempDir,
    scratch: TempDir,
}

impl Build {
    fn new() -> Build {
        let build = Build::empty();
        for name in TEXT_FILES {
            fs::copy(lending().join("gzoltar/sfl/txt").join(name), build.path(name)).unwrap();
        }
        fs::copy(lending().join("pit-matrix/mutations.xml"), build.path("mutations.xml")).unwrap();
        build
    }

    fn empty() -> Build {
        Build { folder: TempDir::new().unwrap(), scratch: TempDir::new().unwrap() }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn edited(self, name: &str, edit: impl Fn(&str) -> String) -> Build {
        let (before, after) = (self.read(name), edit(&self.read(name)));
        assert_ne!(before, after, "the edit changes nothing");
        self.write(name, after);
        self
    }

    fn without(self, name: &str) -> Build {
        fs::remove_file(self.path(name)).unwrap();
        self
    }

    fn request(&self) -> Request {
        let folder = |path: &str| vec![SourceFolder { folder: lending().join(path), encoding: None }];
        Request {
            inputs: vec![self.folder.path().to_owned()],
            sources: folder("src/main/java"),
            test_sources: folder("src/test/java"),
            root: lending(),
            out: self.scratch.path().join("record.zip"),
            scratch: self.scratch.path().to_owned(),
            decoded: Vec::new(),
        }
    }

    fn record(&self) -> Record {
        record_of(&self.request())
    }

    fn refusal(&self) -> String {
        let request = self.request();
        let message = import(&request).unwrap_err().to_string();
        assert!(!request.out.exists());
        message
    }
}

fn record_of(request: &Request) -> Record {
    assert!(matches!(import(request).unwrap(), Response::Text(_)));
    Record::read(&request.out).unwrap()
}

fn stage<'a>(record: &'a Record, name: &str) -> &'a Stage {
    record.manifest.stages.iter().find(|stage| stage.name == name).unwrap()
}

#[track_caller]
fn assert_says(text: &str, part: &str) {
    assert!(text.contains(part), "{text:?} lacks {part:?}");
}
