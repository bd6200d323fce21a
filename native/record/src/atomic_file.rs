//! Writes under a temporary name and renames, so that a file is either whole or absent.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{self, Path};
use std::process;

pub fn write_atomically(file: &Path, content: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) -> io::Result<()> {
    let target = path::absolute(file)?;
    let (Some(folder), Some(name)) = (target.parent(), target.file_name()) else {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "the path names no file"));
    };
    fs::create_dir_all(folder)?;
    let partial = folder.join(format!(".{}.{}.partial", name.display(), process::id()));
    let mut out = BufWriter::new(File::create(&partial)?);
    let written = content(&mut out).and_then(|()| out.flush());
    drop(out);
    written.and_then(|()| fs::rename(&partial, &target)).inspect_err(|_| drop(fs::remove_file(&partial)))
}
