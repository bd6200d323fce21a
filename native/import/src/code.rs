//! Turns GZoltar's probes into the record's files, methods and line ids.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use deeprl4fl_record::{Code, LineSet, Method, Role, SourceFile};

use crate::counted;
use crate::coverage::Coverage;
use crate::gzoltar::Probe;
use crate::sources::{Source, Sources, implied_path};

pub struct CodeTable<'a> {
    sources: &'a Sources,
    code: Code,
    /// The line id of each probe that the record keeps.
    probe_lines: Vec<Option<u32>>,
    line_ids: HashMap<(&'a str, u32), u32>,
    methods_by_class: HashMap<&'a str, Vec<u32>>,
    test_files: HashMap<String, Option<u32>>,
}

#[derive(Default)]
struct File<'a> {
    /// Every source that may be this file; the first is taken.
    candidates: Vec<&'a Source>,
    probes: Vec<usize>,
}

impl<'a> CodeTable<'a> {
    pub fn new(coverage: &'a Coverage, sources: &'a Sources, notes: &mut Vec<String>) -> CodeTable<'a> {
        let mut table = CodeTable {
            sources,
            code: Code::default(),
            probe_lines: vec![None; coverage.probes.len()],
            line_ids: HashMap::new(),
            methods_by_class: HashMap::new(),
            test_files: HashMap::new(),
        };
        let failing = coverage.tests.iter().filter(|test| test.outcome.is_failure());
        let suspect: HashSet<u32> = failing.flat_map(|test| test.probes.ids()).collect();
        let mut doubts: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        let mut first_id = 0;
        for (path, file) in files(coverage, sources) {
            let lines: BTreeSet<u32> = file.probes.iter().map(|&probe| coverage.probes[probe].line).collect();
            let lines: Vec<u32> = lines.into_iter().collect();
            let mut text = None;
            if file.probes.iter().any(|&probe| suspect.contains(&(probe as u32))) {
                let doubt;
                (text, doubt) = text_of(&file, &lines, sources);
                doubt.into_iter().for_each(|doubt| doubts.entry(doubt).or_default().push(path.clone()));
            }
            table.add_probes(&file, &coverage.probes, |line| first_id + lines.partition_point(|&n| n < line) as u32);
            first_id += lines.len() as u32;
            table.code.files.push(SourceFile { path, role: Role::Main, lines, text });
        }
        for (doubt, paths) in doubts {
            notes.push(format!(
                "For {} that failing tests ran, such as {}, {doubt}",
                counted(paths.len(), "file"),
                paths[0]
            ));
        }
        table
    }

    fn add_probes(&mut self, file: &File, probes: &'a [Probe], id_of: impl Fn(u32) -> u32) {
        let mut methods: BTreeMap<_, Vec<u32>> = BTreeMap::new();
        for &position in &file.probes {
            let probe = &probes[position];
            let id = id_of(probe.line);
            self.probe_lines[position] = Some(id);
            self.line_ids.insert((&probe.class, probe.line), id);
            if let Some(method) = &probe.method {
                methods.entry((&probe.class, method)).or_default().push(id);
            }
        }
        for ((class, method), lines) in methods {
            self.methods_by_class.entry(class).or_default().push(self.code.methods.len() as u32);
            self.code.methods.push(Method {
                file: self.code.files.len() as u32,
                class_name: class.clone(),
                name: method.name.clone(),
                descriptor: String::new(),
                lines: lines.into_iter().collect(),
            });
        }
    }

    pub fn lines_of(&self, probes: &LineSet) -> LineSet {
        probes.ids().filter_map(|probe| self.probe_lines[probe as usize]).collect()
    }

    pub fn line_id(&self, class: &str, line: u32) -> Option<u32> {
        self.line_ids.get(&(class, line)).copied()
    }

    pub fn method_id(&self, class: &str, name: &str, line_id: u32) -> Option<u32> {
        self.methods_by_class.get(class)?.iter().copied().find(|&id| {
            let method = &self.code.methods[id as usize];
            method.name == name && method.lines.contains(line_id)
        })
    }

    /// Adds the class's file if it is among the test sources, and gives its index.
    pub fn test_file(&mut self, class: &str) -> Option<u32> {
        *self.test_files.entry(class.to_owned()).or_insert_with(|| {
            let source = self.sources.of(class).into_iter().find(|source| source.is_test)?;
            let files = &mut self.code.files;
            let index = files.iter().position(|file| file.path == source.path).unwrap_or_else(|| {
                let text = self.sources.text(source);
                files.push(SourceFile { path: source.path.clone(), role: Role::Test, lines: Vec::new(), text });
                files.len() - 1
            });
            Some(index as u32)
        })
    }

    pub fn finish(self) -> Code {
        self.code
    }
}

/// The probes of the methods that any test entered, by file. GZoltar also covers test classes if it is let.
fn files<'a>(coverage: &Coverage, sources: &'a Sources) -> BTreeMap<String, File<'a>> {
    let mut ran = vec![false; coverage.probes.len()];
    coverage.tests.iter().flat_map(|test| test.probes.ids()).for_each(|probe| ran[probe as usize] = true);
    let entered = coverage.probes.iter().zip(ran).filter(|(_, ran)| *ran);
    let entered: HashSet<_> = entered.map(|(probe, _)| (&probe.class, &probe.method)).collect();

    let mut files: BTreeMap<String, File> = BTreeMap::new();
    let mut paths: HashMap<&str, Option<String>> = HashMap::new();
    for (position, probe) in coverage.probes.iter().enumerate() {
        if probe.line == 0 || !entered.contains(&(&probe.class, &probe.method)) {
            continue;
        }
        let path = paths.entry(&probe.class).or_insert_with(|| {
            let mut candidates = sources.of(&probe.class);
            if candidates.first().is_some_and(|source| source.is_test) {
                return None;
            }
            candidates.retain(|source| !source.is_test);
            let path = candidates.first().map_or_else(|| implied_path(&probe.class), |source| source.path.clone());
            files.entry(path.clone()).or_default().candidates = candidates;
            Some(path)
        });
        if let Some(file) = path.as_ref().and_then(|path| files.get_mut(path)) {
            file.probes.push(position);
        }
    }
    files
}

/// The text, and the end of a sentence if the reader should know something about it.
fn text_of(file: &File, lines: &[u32], sources: &Sources) -> (Option<String>, Option<&'static str>) {
    let Some(text) = file.candidates.first().and_then(|source| sources.text(source)) else {
        return (None, Some("no source was found. Check the source folders."));
    };
    if lines.last().is_some_and(|&last| last as usize > text.lines().count()) {
        return (None, Some("the source has fewer lines than GZoltar saw, and is not shown. Use that run's sources."));
    }
    let ambiguous = file.candidates.iter().any(|other| other.path != file.candidates[0].path);
    (Some(text), ambiguous.then_some("more than one source declares the class, and the first was taken."))
}
