//! The weights file: safetensors, with a header that names the model's inputs and parts. A later release keeps every
//! scalar and part that has been released and gives new ones new names, so it opens every older file.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use deeprl4fl_features::{FEATURE_VERSION, Features, Sample};
use deeprl4fl_rank::Calibration;
use safetensors::tensor::{Dtype, SafeTensors, TensorView};
use serde::{Deserialize, Serialize};
use tch::Tensor;

use crate::design::{IMPLIED_BY_VERSION_1, Part};
use crate::{Device, Model};

pub(crate) const FORMAT_VERSION: u32 = 2;
const HEADER_KEY: &str = "deeprl4fl";
const SHIPPED: &[u8] = include_bytes!("../shipped.safetensors");

#[derive(Debug, thiserror::Error)]
pub enum ModelError {
    #[error("it is damaged, or is no DeepRL4FL model ({0}). Train it again, or leave the model option out.")]
    Damaged(String),
    #[error("it needs {0}, which this release does not have. Use a newer DeepRL4FL, or train it again with this one.")]
    Unknown(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Header {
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

impl Model {
    pub fn shipped(device: Device) -> Result<Model, ModelError> {
        Model::from_bytes(SHIPPED, device)
    }

    pub fn projects(&self) -> &[String] {
        &self.header.projects
    }

    pub fn from_bytes(bytes: &[u8], device: Device) -> Result<Model, ModelError> {
        let model = Model::untrained(read_header(bytes)?, device, 0);
        let stored = SafeTensors::deserialize(bytes).map_err(damaged)?;
        let _no_gradients = tch::no_grad_guard();
        for (name, mut variable) in model.store.variables() {
            let fits = |view: &TensorView| view.dtype() == Dtype::F32 && view.shape() == shape(&variable);
            let view = stored.tensor(&name).ok().filter(fits);
            let view = view.ok_or_else(|| damaged(format!("the tensor {name} is missing or has the wrong shape")))?;
            let values: Vec<f32> = view.data().as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect();
            variable.copy_(&Tensor::from_slice(&values).view_as(&variable));
        }
        Ok(model)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let encode = |(name, variable): (String, Tensor)| {
            let values = Vec::<f32>::try_from(variable.detach().to(tch::Device::Cpu).flatten(0, -1)).expect("numbers");
            (name, (shape(&variable), values.into_iter().flat_map(f32::to_le_bytes).collect()))
        };
        let tensors: BTreeMap<String, (Vec<usize>, Vec<u8>)> = self.store.variables().into_iter().map(encode).collect();
        let views = tensors.iter().map(|(name, (shape, bytes))| {
            (name, TensorView::new(Dtype::F32, shape.clone(), bytes).expect("the shape is the data's"))
        });
        let header = serde_json::to_string(&self.header).expect("the header is plain data");
        safetensors::serialize(views, &Some(HashMap::from([(HEADER_KEY.to_owned(), header)]))).expect("valid tensors")
    }
}

fn read_header(bytes: &[u8]) -> Result<Header, ModelError> {
    let (_, metadata) = SafeTensors::read_metadata(bytes).map_err(damaged)?;
    let json = metadata.metadata().as_ref().and_then(|it| it.get(HEADER_KEY)).ok_or_else(|| damaged("no header"))?;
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

fn shape(tensor: &Tensor) -> Vec<usize> {
    tensor.size().into_iter().map(|length| length as usize).collect()
}

fn damaged(cause: impl ToString) -> ModelError {
    ModelError::Damaged(cause.to_string())
}
