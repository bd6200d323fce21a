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

pub(crate) fn outline(file: &SourceFile, compiled: &[CompiledMethod]) -> Outline {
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
    for &line in &file.lines {
        let owner = owners.get(&line).copied();
        let method = *methods.entry(owner).or_insert_with(|| {
            outline.methods.push(owner.map_or_else(|| whole_file(file, line), |it| declare(&compiled[it], line)));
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
    method.name.starts_with("lambda$") || method.name.contains("$lambda")
}

/// javac calls a lambda in `total` `lambda$total$0`, and Kotlin `total$lambda$0`. Of several overloads, it is
/// in the last that starts before it.
fn enclosing_method(lambda: &CompiledMethod, all: &[CompiledMethod]) -> Option<usize> {
    if !is_lambda(lambda) {
        return None;
    }
    let name = match lambda.name.trim_start_matches("lambda$").split('$').next()? {
        "new" => "<init>",
        "static" => "<clinit>",
        name => name,
    };
    (0..all.len())
        .filter(|&it| all[it].class_name == lambda.class_name && all[it].name == name)
        .filter(|&it| all[it].lines.first() <= lambda.lines.first())
        .max_by_key(|&it| all[it].lines.first())
}

fn whole_file(file: &SourceFile, line: u32) -> Method {
    let name = stem(&file.path);
    Method { name: file.path.clone(), ..Method::new(name, name, "", MethodKind::Method, line) }
}

fn declare(compiled: &CompiledMethod, line: u32) -> Method {
    let class_name = compiled.class_name.replace('$', ".");
    let parameters = parameter_list(compiled.descriptor);
    match compiled.name {
        "<clinit>" => Method::new(&class_name, STATIC_INITIALIZER, "", MethodKind::Initializer, line),
        "<init>" => Method::new(&class_name, last_name(&class_name), &parameters, MethodKind::Constructor, line),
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
