//! The outline of a file that cannot be parsed: one statement a line, in the methods as they were compiled.

use std::collections::{BTreeMap, HashMap};

use deeprl4fl_record::SourceFile;

use crate::outline::STATIC_INITIALIZER;
use crate::token::guess_tokens;
use crate::{Method, MethodKind, Outline, Statement, StatementKind, stem};

pub struct CompiledMethod<'a> {
    pub class_name: &'a str,
    pub name: &'a str,
    pub descriptor: &'a str,
    /// Line numbers, ascending.
    pub lines: Vec<u32>,
}

pub(crate) fn outline(file: &SourceFile, lines: &[u32], compiled: &[CompiledMethod]) -> Outline {
    let mut owners: BTreeMap<u32, usize> = BTreeMap::new();
    let (lambdas, declared): (Vec<_>, Vec<_>) = (0..compiled.len()).partition(|&it| is_lambda(&compiled[it]));
    for index in declared.into_iter().chain(lambdas) {
        let owner = enclosing_method(&compiled[index], compiled).unwrap_or(index);
        for &line in &compiled[index].lines {
            owners.entry(line).or_insert(owner);
        }
    }

    let text: Vec<&str> = file.text.iter().flat_map(|text| text.lines()).collect();
    let mut outline = Outline::default();
    let mut methods = HashMap::new();
    for &line in lines {
        let owner = owners.get(&line).copied();
        let method = *methods.entry(owner).or_insert_with(|| {
            outline.methods.push(owner.map_or_else(|| whole_file(file, line), |it| declare(file, &compiled[it], line)));
            outline.methods.len() - 1
        });
        outline.methods[method].end_line = line;
        let tokens = text.get((line as usize).wrapping_sub(1)).map(|it| guess_tokens(it)).unwrap_or_default();
        let statement = Statement { method, kind: StatementKind::Other, line, end_line: line, depth: 0, tokens };
        let index = outline.add_statement(statement);
        outline.statement_of_line.insert(line, index);
    }
    outline
}

fn is_lambda(method: &CompiledMethod) -> bool {
    written_in(method).is_some()
}

/// The class and the name of the method that a compiled one may be a piece of. javac calls a lambda in `total`
/// `lambda$total$0`. Kotlin calls it `total$lambda$0` or makes a class `Cart$total$1` of it, and puts default
/// arguments in `total$default`.
fn written_in<'a>(method: &CompiledMethod<'a>) -> Option<(&'a str, &'a str)> {
    let CompiledMethod { class_name, name, .. } = *method;
    if let Some(rest) = name.strip_prefix("lambda$") {
        let name = match plain_name(rest) {
            "new" => "<init>",
            "static" => "<clinit>",
            name => name,
        };
        return Some((class_name, name));
    }
    if name.contains("$lambda") || name.ends_with("$default") {
        return Some((class_name, if name.starts_with("_init_$") { "<init>" } else { plain_name(name) }));
    }
    let mut dollars = class_name.match_indices('$').map(|(at, _)| at);
    let at = dollars.find(|&at| class_name[at + 1..].starts_with(char::is_lowercase))?;
    Some((&class_name[..at], plain_name(&class_name[at + 1..])))
}

/// Kotlin adds the module to the name of an internal function, and a hash to one that takes a value class.
fn plain_name(name: &str) -> &str {
    name.split(['$', '-']).next().filter(|plain| !plain.is_empty()).unwrap_or(name)
}

/// Of several overloads, a lambda is in the last that starts before it.
fn enclosing_method(lambda: &CompiledMethod, all: &[CompiledMethod]) -> Option<usize> {
    let (class_name, name) = written_in(lambda)?;
    let named = || {
        (0..all.len())
            .filter(|&it| all[it].class_name == class_name && plain_name(all[it].name) == name)
            .filter(|&it| !is_lambda(&all[it]))
    };
    let start = |it: &usize| all[*it].lines.first();
    if lambda.name.ends_with("$default") {
        return named().filter(|it| start(it) >= lambda.lines.first()).min_by_key(start);
    }
    named().filter(|it| start(it) <= lambda.lines.first()).max_by_key(start)
}

fn whole_file(file: &SourceFile, line: u32) -> Method {
    let name = stem(&file.path);
    Method { name: file.path.clone(), ..Method::new(name, name, "", MethodKind::Method, line) }
}

fn declare(file: &SourceFile, compiled: &CompiledMethod, line: u32) -> Method {
    let class_name = compiled.class_name.replace('$', ".");
    let parameters = parameter_list(compiled.descriptor);
    match compiled.name {
        "<clinit>" => Method::new(&class_name, STATIC_INITIALIZER, "", MethodKind::Initializer, line),
        "<init>" => Method::new(&class_name, last_name(&class_name), &parameters, MethodKind::Constructor, line),
        name if file.path.ends_with(".kt") => {
            Method::new(&class_name, plain_name(name), &parameters, MethodKind::Method, line)
        }
        name => Method::new(&class_name, name, &parameters, MethodKind::Method, line),
    }
}

fn last_name(qualified: &str) -> &str {
    qualified.rsplit(['.', '/', '$']).next().unwrap_or(qualified)
}

/// `(I[Ljava/lang/String;)V` gives `(int, String[])`.
fn parameter_list(descriptor: &str) -> String {
    let mut types = Vec::new();
    let mut dimensions = 0;
    let mut letters = descriptor.chars().skip(1).take_while(|&letter| letter != ')');
    while let Some(letter) = letters.next() {
        let class: String;
        let name = match letter {
            '[' => {
                dimensions += 1;
                continue;
            }
            'L' => {
                class = letters.by_ref().take_while(|&letter| letter != ';').collect();
                last_name(&class)
            }
            'Z' => "boolean",
            'B' => "byte",
            'C' => "char",
            'S' => "short",
            'I' => "int",
            'J' => "long",
            'F' => "float",
            'D' => "double",
            _ => "?",
        };
        types.push(format!("{name}{}", "[]".repeat(std::mem::take(&mut dimensions))));
    }
    format!("({})", types.join(", "))
}
