//! PIT's `mutations.xml`, with or without the full matrix.

use std::collections::HashMap;
use std::io::Read;

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use crate::error::{ImportError, Problem, quoted};
use crate::input::Input;

const NO_ENTITIES: Problem =
    Problem::Unsupported("it uses a DOCTYPE or entities, which are refused. Use the file as PIT wrote it.");
/// The reader holds a whole text or tag in memory.
const LONGEST_MUTATION: u64 = 128 << 20;
const FIELDS: [&str; 10] = [
    "mutatedClass",
    "mutatedMethod",
    "methodDescription",
    "lineNumber",
    "mutator",
    "index",
    "killingTest",
    "killingTests",
    "succeedingTests",
    "coveringTests",
];

pub struct Mutation {
    pub class: String,
    pub method: String,
    pub descriptor: String,
    pub line: u32,
    /// The mutator's Java class.
    pub mutator: String,
    pub index: u32,
    pub status: String,
    pub has_matrix: bool,
    /// Names joined by `|`, which they may also contain.
    pub killing: String,
    pub succeeding: String,
    pub covering: String,
}

pub fn read(file: &Input, mut visit: impl FnMut(Mutation) -> Result<(), Problem>) -> Result<(), ImportError> {
    file.text(|text| {
        let mut reader = Reader::from_reader(text.take(LONGEST_MUTATION));
        reader.config_mut().expand_empty_elements = true;
        let mut document = Document::default();
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            let event = reader.read_event_into(&mut buffer);
            if reader.get_ref().limit() == 0 {
                return Err(Problem::TooLarge { what: "bytes in one mutation", limit: LONGEST_MUTATION });
            }
            match event.map_err(malformed)? {
                Event::Start(element) => document.open(&element)?,
                Event::End(element) => {
                    if let Some(mutation) = document.close(element.local_name().as_ref())? {
                        reader.get_mut().set_limit(LONGEST_MUTATION);
                        visit(mutation)?;
                    }
                }
                Event::Text(text) => document.text += &text.decode().map_err(malformed)?,
                Event::CData(text) => document.text += &text.decode().map_err(malformed)?,
                Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(malformed)? {
                    Some(character) => document.text.push(character),
                    None => {
                        let name = reference.decode().map_err(malformed)?;
                        document.text += resolve_predefined_entity(&name).ok_or(NO_ENTITIES)?;
                    }
                },
                Event::DocType(_) => return Err(NO_ENTITIES),
                Event::Eof if document.ended => return Ok(()),
                Event::Eof => return Err(Problem::Damaged("it has no </mutations>, so PIT did not finish".into())),
                _ => {}
            }
        }
    })
}

fn malformed(error: impl ToString) -> Problem {
    Problem::Damaged(format!("it is not well-formed XML ({})", error.to_string()))
}

#[derive(Default)]
struct Document {
    depth: usize,
    ended: bool,
    count: usize,
    text: String,
    fields: HashMap<&'static str, String>,
}

impl Document {
    fn open(&mut self, element: &BytesStart) -> Result<(), Problem> {
        let name = element.local_name();
        if self.depth == 0 && name.as_ref() != b"mutations" {
            return Err(Problem::Damaged("it does not start with <mutations>, so it is not PIT's report".into()));
        }
        // PIT nests four deep, and the reader keeps the name of every open element.
        if self.depth > 16 {
            return Err(malformed("its elements are nested too deeply"));
        }
        if name.as_ref() == b"mutation" {
            self.count += 1;
            self.fields.clear();
            if let Some(status) = element.try_get_attribute("status").map_err(malformed)? {
                self.fields.insert("status", status.unescape_value().map_err(|_| NO_ENTITIES)?.trim().to_uppercase());
            }
        }
        self.ended = false;
        self.depth += 1;
        self.text.clear();
        Ok(())
    }

    fn close(&mut self, name: &[u8]) -> Result<Option<Mutation>, Problem> {
        self.depth -= 1;
        self.ended = self.depth == 0;
        if let Some(field) = FIELDS.into_iter().find(|field| field.as_bytes() == name) {
            // Of several indexes, the first identifies the mutant.
            self.fields.entry(field).or_insert_with(|| self.text.trim().to_owned());
        }
        self.text.clear();
        (name == b"mutation").then(|| self.mutation()).transpose()
    }

    fn mutation(&mut self) -> Result<Mutation, Problem> {
        let has_matrix = self.fields.contains_key("killingTests");
        let mut optional = |name| self.fields.remove(name).unwrap_or_default();
        Ok(Mutation {
            killing: optional(if has_matrix { "killingTests" } else { "killingTest" }),
            succeeding: optional("succeedingTests"),
            covering: optional("coveringTests"),
            descriptor: optional("methodDescription"),
            has_matrix,
            class: self.required("mutatedClass")?,
            method: self.required("mutatedMethod")?,
            line: self.number("lineNumber")?,
            mutator: self.required("mutator")?,
            index: self.number("index")?,
            status: self.required("status")?,
        })
    }

    fn required(&mut self, name: &str) -> Result<String, Problem> {
        let value = self.fields.remove(name).filter(|value| !value.is_empty());
        value.ok_or_else(|| Problem::Damaged(format!("mutation {} has no {name}", self.count)))
    }

    fn number(&mut self, name: &str) -> Result<u32, Problem> {
        let value = self.required(name)?;
        value
            .parse()
            .map_err(|_| Problem::Damaged(format!("mutation {} has {} as its {name}", self.count, quoted(&value))))
    }
}
