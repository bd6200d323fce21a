//! A file to import, on disk or inside a zip archive, read within the limits.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use deeprl4fl_record::MAX_UNPACKED_BYTES;
use encoding_rs::UTF_8;
use encoding_rs_io::DecodeReaderBytesBuilder;
use zip::ZipArchive;

use crate::error::{ImportError, Problem, within_limit};

/// A row of the largest matrix that a record can hold takes 4 MB.
const LONGEST_LINE: usize = 64 << 20;
/// Only one byte repeated without end packs better than this. A sparse matrix comes near.
const MOST_COMPRESSION: u64 = 1000;
/// For the lists of tests and lines, which stay in memory whole.
const MOST_LISTED_BYTES: usize = 384 << 20;

#[derive(Clone, Debug)]
pub struct Input {
    /// As messages name it.
    pub name: String,
    pub path: PathBuf,
    /// Its position, if `path` is an archive.
    pub entry: Option<usize>,
}

impl Input {
    pub fn bytes<T>(&self, read: impl FnOnce(&mut dyn Read) -> Result<T, Problem>) -> Result<T, ImportError> {
        let bounded = |content: &mut dyn Read, size: u64| {
            if size > MAX_UNPACKED_BYTES {
                return Err(Problem::TooLarge { what: "bytes in one file", limit: MAX_UNPACKED_BYTES });
            }
            // An archive may lie about the size. One byte more also reaches its checksum.
            let mut content = content.take(size + 1);
            let result = read(&mut content);
            if content.limit() == 0 {
                Err(Problem::Damaged("it is longer than its stated size".into()))
            } else {
                result
            }
        };
        let open = || {
            let mut file = File::open(&self.path)?;
            let size = file.metadata()?.len();
            let Some(index) = self.entry else { return bounded(&mut file, size) };
            let mut archive = ZipArchive::new(BufReader::new(file))?;
            let mut entry = archive.by_index(index)?;
            let size = entry.size();
            if size > LONGEST_LINE as u64 && size / MOST_COMPRESSION > entry.compressed_size() {
                return Err(Problem::Damaged(format!("it is a zip bomb, which unpacks to {size} bytes")));
            }
            bounded(&mut entry, size)
        };
        open().map_err(|problem| problem.in_file(&self.name))
    }

    /// As UTF-8, whatever its byte-order mark says that it was.
    pub fn text<T>(&self, read: impl FnOnce(&mut dyn BufRead) -> Result<T, Problem>) -> Result<T, ImportError> {
        self.bytes(|bytes| {
            let decoded = DecodeReaderBytesBuilder::new().encoding(Some(UTF_8)).bom_override(true).build(bytes);
            read(&mut BufReader::with_capacity(1 << 16, decoded))
        })
    }

    /// Gives each line that holds more than spaces and separators, trimmed, with its number.
    pub fn for_each_line(&self, mut visit: impl FnMut(usize, &str) -> Result<(), Problem>) -> Result<(), ImportError> {
        self.text(|text| {
            let mut number = 0;
            let mut chunk = String::new();
            while text.take(LONGEST_LINE as u64 + 1).read_line(&mut chunk)? > 0 {
                within_limit("bytes in one line", chunk.len(), LONGEST_LINE)?;
                for line in chunk.trim_end_matches(['\n', '\r']).split('\r') {
                    number += 1;
                    if !line.chars().all(is_padding) {
                        visit(number, line.trim_matches(|c: char| c.is_whitespace() || c == END_OF_FILE))?;
                    }
                }
                chunk.clear();
            }
            Ok(())
        })
    }

    /// Like [`Input::for_each_line`], for a file whose text is kept.
    pub fn for_each_item(&self, mut visit: impl FnMut(usize, &str) -> Result<(), Problem>) -> Result<(), ImportError> {
        let mut bytes = 0;
        self.for_each_line(|number, line| {
            bytes += line.len();
            within_limit("bytes in one list", bytes, MOST_LISTED_BYTES).and_then(|()| visit(number, line))
        })
    }

    /// Its path on disk, after making the folder and, for an entry of an archive, a copy there.
    pub fn unpacked(&self, folder: &Path) -> Result<PathBuf, ImportError> {
        self.bytes(|content| {
            fs::create_dir_all(folder)?;
            if self.entry.is_none() {
                return Ok(self.path.clone());
            }
            let copy = folder.join("unpacked");
            io::copy(content, &mut File::create(&copy)?)?;
            Ok(copy)
        })
    }
}

/// Some Windows tools end a file with it.
const END_OF_FILE: char = '\u{1a}';

/// What spreadsheets and scripts put between cells, or around them.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"' | END_OF_FILE)
}

/// Whether a line has the `Class#member` of a probe or a test, which a title or a comment lacks.
pub fn has_member(line: &str) -> bool {
    line.trim_start_matches(|c| c == '#' || is_padding(c)).contains('#')
}
