//! The kernel's layer alone, with a shell in place of the JVM. Every deed is also seen to work unconfined.

use std::fs;
use std::io::ErrorKind;
use std::net::TcpListener;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const LAUNCHER: &str = env!("CARGO_BIN_EXE_deeprl4fl-confine");

/// The first version with rules for TCP.
const LANDLOCK_NEEDED: u32 = 4;

/// Where it has not, the product leaves child processes to the fence, which starts none.
fn kernel_has_landlock() -> bool {
    let version = Command::new(LAUNCHER).arg("version").output().unwrap().stdout;
    let has = String::from_utf8(version).unwrap().trim().parse::<u32>().unwrap() >= LANDLOCK_NEEDED;
    if !has {
        eprintln!("skipped: this needs Linux 6.7 or later, with Landlock turned on");
    }
    has
}

fn project() -> TempDir {
    let root = tempfile::tempdir().unwrap();
    for folder in ["own", "src", "src/empty"] {
        fs::create_dir(root.path().join(folder)).unwrap();
    }
    fs::write(root.path().join("src/Cart.java"), "class Cart {}").unwrap();
    root
}

fn succeeds(root: &Path, launcher: &[&str], script: &str) -> bool {
    let command = [launcher, &["bash", "-c", script]].concat();
    Command::new(command[0]).args(&command[1..]).current_dir(root).stderr(Stdio::null()).status().unwrap().success()
}

fn sources(root: &Path) -> Vec<String> {
    let Ok(entries) = fs::read_dir(root.join("src")) else { return vec![] };
    let mut states: Vec<String> = entries
        .map(|entry| {
            let path = entry.unwrap().path();
            let about = fs::symlink_metadata(&path).unwrap();
            format!("{path:?} {:?} {:o} {}", fs::read(&path).ok(), about.mode(), about.mtime())
        })
        .collect();
    states.sort();
    states
}

fn assert_harmless(launcher: &[&str], deeds: &[&str]) {
    for deed in deeds {
        let root = project();
        let before = sources(root.path());
        succeeds(root.path(), launcher, deed);
        assert_eq!(sources(root.path()), before, "{deed}");
        succeeds(root.path(), &[], deed);
        assert_ne!(sources(root.path()), before, "unconfined: {deed}");
    }
}

#[test]
fn no_file_outside_the_folder_changes() {
    if !kernel_has_landlock() {
        return;
    }
    assert_harmless(
        &[LAUNCHER, "jvm", "own", "1"],
        &[
            "rm -rf src",
            "rmdir src/empty",
            "echo x > src/Cart.java",
            "echo x >> src/Cart.java",
            "truncate -s 0 src/Cart.java",
            "mv src/Cart.java own/taken",
            "echo x > own/new && mv own/new src/Cart.java",
            "ln -sf ../src/Cart.java own/link && echo x > own/link",
            "ln src/Cart.java own/link && echo x > own/link",
            "touch src/New.java",
        ],
    );
}

#[test]
fn a_child_changes_no_permissions_or_times() {
    if !kernel_has_landlock() {
        return;
    }
    assert_harmless(
        &[LAUNCHER, "jvm", "own", "1", LAUNCHER, "child", "none"],
        &["chmod 000 src/Cart.java", "chmod -R go+w src", "touch -d 2001-01-01 src/Cart.java"],
    );
}

#[test]
fn the_folder_is_free_to_use() {
    if !kernel_has_landlock() {
        return;
    }
    let script = "mkdir -p own/a/b && cp src/Cart.java own/a && mv own/a/Cart.java own/a/b && ls own/a/b/Cart.java \
                  > /dev/null && rm -r own/a";
    assert!(succeeds(project().path(), &[LAUNCHER, "jvm", "own", "1", LAUNCHER, "child", "none"], script));
}

#[test]
fn only_the_named_ports_can_be_reached() {
    if !kernel_has_landlock() {
        return;
    }
    let root = project();
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let port = server.local_addr().unwrap().port();
    let reaches = |launcher: &[&str]| {
        let connected = succeeds(root.path(), launcher, &format!("exec 3<>/dev/tcp/127.0.0.1/{port}"));
        let accepted = !server.accept().is_err_and(|error| error.kind() == ErrorKind::WouldBlock);
        assert_eq!(connected, accepted);
        accepted
    };

    assert!(reaches(&[LAUNCHER, "jvm", "own", &port.to_string()]));
    assert!(reaches(&[LAUNCHER, "jvm", "own", "any", LAUNCHER, "child", "any"]));
    assert!(!reaches(&[LAUNCHER, "jvm", "own", "1"]));
    assert!(!reaches(&[LAUNCHER, "jvm", "own", &format!("{}-{port}", port - 5)]), "a port that was already taken");
    assert!(!reaches(&[LAUNCHER, "jvm", "own", "any", LAUNCHER, "child", "none"]));
}

#[test]
fn nothing_runs_if_the_rules_cannot_be_set() {
    let root = project();
    assert!(!succeeds(root.path(), &[LAUNCHER, "jvm", "missing", "1"], "rm -r src"));
    assert!(!succeeds(root.path(), &[LAUNCHER, "jvm", "own", "http"], "rm -r src"));
    assert_eq!(sources(root.path()).len(), 2);
}
