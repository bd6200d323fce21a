//! The files in `tests/import/parking` are what the real tools wrote for `examples/c-parking`, on another machine.

use super::*;
use deeprl4fl_record::Outcome;

pub const FORMS: [&str; 3] = ["gcov.json", "lcov1.info", "lcov2.info"];

pub fn example() -> PathBuf {
    lending().ancestors().nth(3).unwrap().join("examples/c-parking")
}

pub fn build_of(form: &str) -> Build {
    let build = Build::empty();
    for test in ["night", "short"] {
        fs::copy(lending().with_file_name("parking").join(format!("{test}.{form}")), build.path(test)).unwrap();
    }
    build.write("night.log", "test/test_parking.c:9:other:PASS\nt: test/test_parking.c:16: Assertion `x' failed.\n");
    build.write("outcomes.csv", "coverage,outcome,name,output\nnight,134,t stay_over_midnight,night.log\nshort,pass\n");
    build
}

pub fn request_of(build: &Build) -> Request {
    let folder = |path: &str| vec![SourceFolder { folder: example().join(path), encoding: None }];
    Request { sources: folder(""), test_sources: folder("test"), root: example(), ..build.request() }
}

fn refusal_of(build: &Build) -> String {
    import(&request_of(build)).unwrap_err().to_string()
}

#[test]
fn gcov_and_both_lcovs_give_one_record() {
    let [record, others @ ..] = FORMS.map(|form| record_of(&request_of(&build_of(form))));
    assert!(others.iter().all(|other| *other == record));

    let paths: Vec<&str> = record.code.files.iter().map(|file| &*file.path).collect();
    assert_eq!(paths, ["src/clock.c", "src/tariff.c", "src/ticket.c", "test/test_parking.c"]);
    let lines: Vec<_> = record.code.lines().collect();
    let wraps = lines.iter().position(|&line| line == (0, 26)).unwrap() as u32;
    let ran: Vec<_> = record.tests.iter().map(|it| (&*it.name, it.outcome, it.lines.contains(wraps))).collect();
    assert_eq!(ran, [("t stay_over_midnight", Outcome::Failed, true), ("short", Outcome::Passed, false)]);
    assert_eq!(record.code.methods.iter().find(|it| it.lines.contains(wraps)).unwrap().name, "minutes_between");

    let (failure, frames) = (&record.failures.failures[0], &record.failures.frames);
    assert_eq!((&*failure.type_name, frames.len(), frames[0].line), ("SIGABRT", 1, 16));
    assert_eq!(record.tests[0].file, Some(3));
}

#[test]
fn line_ends_marks_and_gzip_change_nothing() {
    let expected = record_of(&request_of(&build_of("lcov1.info")));
    let windows = |text: &str| format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
    let build = build_of("lcov1.info").edited("night", windows).edited("outcomes.csv", windows);
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::copy(&mut build.read("short").as_bytes(), &mut packed).unwrap();
    build.write("short", packed.finish().unwrap());
    assert_eq!(record_of(&request_of(&build)), expected);
}

#[test]
fn a_namesake_in_another_folder_is_not_taken_for_a_source() {
    let expected = record_of(&request_of(&build_of("lcov1.info")));
    let build =
        build_of("lcov1.info").edited("night", |text| format!("{text}SF:/vendor/clock.c\nDA:2,1\nend_of_record\n"));
    assert_eq!(record_of(&request_of(&build)), expected);
}

#[test]
fn tests_that_ran_in_two_folders_share_their_sources_and_a_long_log_is_read_to_its_end() {
    let expected = record_of(&request_of(&build_of("lcov1.info")));
    let build = build_of("lcov1.info")
        .edited("night", |text| text.replace("/ci/", "/other/"))
        .edited("night.log", |text| "chatter\n".repeat(400_000) + text);
    assert_eq!(record_of(&request_of(&build)), expected);
}

#[test]
fn what_does_not_fit_is_refused_with_its_file() {
    for (file, from, to, expected) in [
        ("night", "DA:", "DA:x", "is not of lcov's format"),
        ("night", "end_of_record", "", "cut short"),
        ("outcomes.csv", "pass", "perhaps", "row 3 has \"perhaps\""),
        ("outcomes.csv", "short,", "./night,", "for two tests"),
        ("outcomes.csv", "short,", "absent,", "Cannot import"),
        ("outcomes.csv", "night.log", "../absent.log", "no file within the list's folder"),
    ] {
        assert_says(&refusal_of(&build_of("lcov1.info").edited(file, |text| text.replace(from, to))), expected);
    }
    let build = build_of("gcov.json");
    build.write("night", format!("{{\"files\":[],\"extra\":{}", "[".repeat(1_000_000)));
    assert_says(&refusal_of(&build), "is not gcov's JSON");
    assert_says(&build_of("gcov.json").refusal(), "is among the sources");
}

#[test]
fn a_link_cannot_bring_an_outside_file_into_the_report() {
    let (build, outside) = (build_of("gcov.json").without("night.log"), Build::empty());
    outside.write("private", "failed");
    std::os::unix::fs::symlink(outside.path("private"), build.path("night.log")).unwrap();
    assert_says(&refusal_of(&build), "no file within the list's folder");
}
