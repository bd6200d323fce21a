//! The estimates of memory against what is really allocated. The allocator is why this is a program of its own.

use std::alloc::{GlobalAlloc, Layout, System};
use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use deeprl4fl_features::{Bug, Features};

static ALLOCATED: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: it passes every call on unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.fetch_add(layout.size(), Ordering::Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        ALLOCATED.fetch_sub(layout.size(), Ordering::Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

fn bytes_freed_with<T>(value: T) -> usize {
    let before = ALLOCATED.load(Ordering::Relaxed);
    drop(value);
    before - ALLOCATED.load(Ordering::Relaxed)
}

#[test]
fn samples_and_their_features_take_somewhat_less_than_is_estimated() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus/jsoup");
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    let samples: Vec<_> = files.iter().take(10).map(|file| Bug::read(file).unwrap().sample).collect();
    let features: Vec<_> = samples.iter().cloned().map(Features::of).collect();

    let of_features = (samples.iter().map(|it| it.feature_bytes()).sum::<usize>(), bytes_freed_with(features));
    let of_samples = (samples.iter().map(|it| it.bytes()).sum::<usize>(), bytes_freed_with(samples));

    for (estimated, taken) in [of_features, of_samples] {
        assert!((taken..taken * 3 / 2).contains(&estimated), "{estimated} bytes estimated, and {taken} taken");
    }
}
