//! What a model says of itself. A later release keeps every scalar and part that has been released and gives new ones
//! new names, so it opens every older file.

use std::collections::BTreeSet;

use deeprl4fl_features::{FEATURE_VERSION, Features, Sample};
use deeprl4fl_rank::Calibration;
use serde::{Deserialize, Serialize};

use crate::ModelError;
use crate::file::damaged;

pub const FORMAT_VERSION: u32 = 2;
pub const HEADER_KEY: &str = "deeprl4fl";

/// A released part keeps its name, its shape and its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Part {
    Linear,
    /// The -1 in a failing column.
    ErrorLines,
    /// Algorithm 1.
    Ordering,
    /// The dependency vector's word2vec part.
    ExecutionOrder,
    /// Its node2vec part.
    Dependence,
    /// The Hadamard product of those two.
    Product,
    /// The dependency vector as the paper has it, in place of the three parts above.
    TrainedEmbeddings,
    Spectrum,
    Mutation,
    Tokens,
    LongPaths,
    Astnn,
    Text,
    /// Without it, a dense layer joins the factors.
    Fusion,
    /// A statement is seen with its neighbours in the slice.
    SliceGraph,
    /// A method is seen beside the other suspects.
    SideBySide,
    /// Training began with seeded faults.
    PreTraining,
    /// A method's best statement has the method's score, so that the two lists agree.
    Agreement,
}

/// What every model of format version 1 has, without naming it.
pub const IMPLIED_BY_VERSION_1: [Part; 6] =
    [Part::ErrorLines, Part::Ordering, Part::ExecutionOrder, Part::Dependence, Part::Product, Part::Fusion];

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Header {
    pub format_version: u32,
    pub feature_version: u32,
    pub parts: BTreeSet<Part>,
    /// The CNN corrects only this many methods, those that the linear path puts first. None means all.
    pub shortlist: Option<usize>,
    pub method_scalars: Vec<String>,
    pub statement_scalars: Vec<String>,
    /// The projects that it learned from, on which its scores are no evidence of accuracy.
    pub projects: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub calibration: Option<Calibration>,
}

impl Header {
    pub fn has(&self, part: Part) -> bool {
        self.parts.contains(&part)
    }

    pub(crate) fn parse(json: &str) -> Result<Header, ModelError> {
        let Versions { format_version, feature_version, parts } = serde_json::from_str(json).map_err(damaged)?;
        if format_version > FORMAT_VERSION {
            return Err(ModelError::Unknown(format!("format version {format_version}")));
        }
        if feature_version > FEATURE_VERSION {
            return Err(ModelError::Unknown(format!("feature version {feature_version}")));
        }
        if let Some(part) = parts.iter().find(|&part| Part::deserialize(part).is_err()) {
            return Err(ModelError::Unknown(format!("the part {}", part.as_str().unwrap_or("?").escape_debug())));
        }
        let mut header: Header = serde_json::from_str(json).map_err(damaged)?;
        if format_version == 1 {
            header.parts.extend(IMPLIED_BY_VERSION_1);
        }
        let known = Features::of(Sample::default());
        for (names, known) in
            [(&header.method_scalars, known.method_scalars), (&header.statement_scalars, known.statement_scalars)]
        {
            if names.is_empty() {
                return Err(damaged("it names no scalars"));
            }
            if let Some(name) = names.iter().find(|name| known.get(name).is_none()) {
                return Err(ModelError::Unknown(format!("the scalar {}", name.escape_debug())));
            }
        }
        Ok(header)
    }
}

/// All that a header of any version is sure to hold.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Versions {
    format_version: u32,
    feature_version: u32,
    #[serde(default)]
    parts: Vec<serde_json::Value>,
}
