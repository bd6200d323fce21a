use std::fs::{self, File};
use std::io::Write;

use deeprl4fl_import::{Response, SourceFolder, import};
use zip::ZipWriter;
use zip::write::FileOptions;

use crate::{Build, TEXT_FILES, assert_says, lending, record_of};

fn zip(build: &Build, name: &str, entries: impl IntoIterator<Item = (String, Vec<u8>)>) {
    let mut archive = ZipWriter::new(File::create(build.path(name)).unwrap());
    for (entry, content) in entries {
        archive.start_file(entry, FileOptions::default()).unwrap();
        archive.write_all(&content).unwrap();
    }
    archive.finish().unwrap();
}

fn zip_reports(into: &Build) {
    let reports = Build::new();
    let names = TEXT_FILES.into_iter().chain(["mutations.xml"]);
    zip(into, "reports.zip", names.map(|name| (format!("../site/{name}"), reports.read(name).into())));
}

#[test]
fn a_zip_archive_is_searched_whether_it_is_found_or_named_and_a_copy_adds_nothing() {
    let clean = Build::new().record();
    let (zipped, both) = (Build::empty(), Build::new());
    zip_reports(&zipped);
    zip_reports(&both);
    let mut named = zipped.request();
    named.inputs = vec![zipped.path("reports.zip")];

    assert_eq!(zipped.record(), clean);
    assert_eq!(record_of(&named), clean);
    assert_eq!(both.record(), clean);
}

#[test]
fn single_files_can_be_named() {
    let build = Build::new();
    fs::rename(build.path("mutations.xml"), build.path("nightly.xml")).unwrap();
    let mut request = build.request();
    request.inputs = vec![build.path("matrix.txt"), build.path("nightly.xml")];

    assert_eq!(record_of(&request), Build::new().record());
}

#[test]
fn the_reports_of_two_modules_are_joined() {
    let (whole, modules) = (Build::new(), Build::empty());
    for (module, rows) in [("a", 0..5), ("b", 5..7)] {
        let part = |name: &str, heading: usize| {
            let text = whole.read(name);
            text.lines().skip(heading + rows.start).take(rows.len()).collect::<Vec<_>>().join("\n")
        };
        modules.write(&format!("{module}/spectra.csv"), whole.read("spectra.csv"));
        modules.write(&format!("{module}/matrix.txt"), part("matrix.txt", 0));
        modules.write(&format!("{module}/tests.csv"), part("tests.csv", 1));
    }
    modules.write("a/pit/mutations.xml", whole.read("mutations.xml"));

    assert_eq!(modules.record(), whole.record());
}

#[test]
fn two_runs_that_disagree_are_refused() {
    let coverage = Build::new().edited("matrix.txt", |text| text.replacen('1', "0", 1));
    let mutations = Build::new().edited("mutations.xml", |text| text.replace("succeedingTests", "others"));
    zip_reports(&coverage);
    zip_reports(&mutations);

    assert_says(&coverage.refusal(), "the_last_day_of_grace_is_free() has different results");
    assert_says(&mutations.refusal(), "of lending.Fees has different results");
}

#[test]
fn a_ser_file_is_handed_back_unpacked_and_other_serialized_files_are_not() {
    let build = Build::empty();
    let content = fs::read(lending().join("gzoltar/gzoltar.ser")).unwrap();
    zip(&build, "run.zip", [("unit.ser".into(), content.clone()), ("object.ser".into(), vec![0xAC, 0xED, 0, 5])]);

    let Response::Decode(files) = import(&build.request()).unwrap() else { panic!("nothing to decode") };

    assert_eq!(files.iter().map(|each| fs::read(&each.file).unwrap()).collect::<Vec<_>>(), [content]);
}

#[test]
fn finding_nothing_says_what_was_passed_over() {
    let build = Build::new().without("spectra.csv").without("mutations.xml");
    build.write("broken.zip", "PK");

    assert_says(&build.refusal(), "Found nothing to import");
    assert_says(&build.refusal(), "matrix.txt was not used: it has no spectra.csv");
    assert_says(&build.refusal(), "broken.zip was not searched");
}

#[test]
fn an_archive_entry_beyond_the_limit_or_its_stated_size_is_refused() {
    let build = Build::empty();
    zip_reports(&build);
    let mut bytes = fs::read(build.path("reports.zip")).unwrap();
    let directory = bytes.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    bytes[directory + 24..directory + 28].copy_from_slice(&10u32.to_le_bytes());
    build.write("reports.zip", bytes);
    let huge = Build::new();
    File::create(huge.path("matrix.txt")).unwrap().set_len((4 << 30) + 1).unwrap();

    assert_says(&build.refusal(), "longer than its stated size");
    assert_says(&huge.refusal(), "limit of 4294967296 bytes");
}

fn with_source(name: &str, content: &[u8], encoding: Option<&str>) -> (Option<String>, String) {
    let build = Build::new();
    build.write(name, content);
    let mut request = build.request();
    request.sources = vec![SourceFolder { folder: build.path("src"), encoding: encoding.map(String::from) }];
    let record = record_of(&request);
    (record.code.files[0].text.clone(), record.manifest.notes.split_last().unwrap().1.join(" "))
}

#[test]
fn a_source_is_found_below_the_folder_or_in_a_file_of_another_name_and_is_decoded() {
    let source = [b"// \xa4\r\nclass Fees {".as_slice(), &b"\r\n".repeat(50)].concat();
    let expected = format!("// €\nclass Fees {{{}", "\n".repeat(50));

    for name in ["src/main/java/lending/Fees.java", "src/lending/Library.java"] {
        assert_eq!(with_source(name, &source, Some("ISO-8859-15")), (Some(expected.clone()), String::new()));
    }
}

#[test]
fn a_source_that_is_missing_or_too_short_is_left_out_with_a_note() {
    for (name, note) in [("src/other/Fees.java", "no source was found"), ("src/lending/Fees.java", "fewer lines")] {
        let (text, notes) = with_source(name, b"class Fees {}", None);
        assert_eq!(text, None);
        assert_says(&notes, note);
    }
}
