//! The weights file: safetensors, with a header that names the model's inputs and parts.

use safetensors::tensor::{Dtype, SafeTensors, TensorView};

use crate::{HEADER_KEY, Header};

#[derive(Debug, thiserror::Error)]
pub enum ModelError {
    #[error("it is damaged, or is no DeepRL4FL model ({0}). Train it again, or leave the model option out.")]
    Damaged(String),
    #[error("it needs {0}, which this release does not have. Use a newer DeepRL4FL, or train it again with this one.")]
    Unknown(String),
}

pub struct ModelFile<'a> {
    pub header: Header,
    tensors: SafeTensors<'a>,
}

impl<'a> ModelFile<'a> {
    pub const SHIPPED: &'static [u8] = include_bytes!("../shipped.safetensors");

    pub fn read(bytes: &'a [u8]) -> Result<ModelFile<'a>, ModelError> {
        let (_, metadata) = SafeTensors::read_metadata(bytes).map_err(damaged)?;
        let json =
            metadata.metadata().as_ref().and_then(|it| it.get(HEADER_KEY)).ok_or_else(|| damaged("no header"))?;
        Ok(ModelFile { header: Header::parse(json)?, tensors: SafeTensors::deserialize(bytes).map_err(damaged)? })
    }

    pub fn tensor(&self, name: &str, shape: &[usize]) -> Result<Vec<f32>, ModelError> {
        let fits = |view: &TensorView| view.dtype() == Dtype::F32 && view.shape() == shape;
        let view = self.tensors.tensor(name).ok().filter(fits);
        let view = view.ok_or_else(|| damaged(format!("the tensor {name} is missing or has the wrong shape")))?;
        Ok(view.data().as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect())
    }
}

pub(crate) fn damaged(cause: impl ToString) -> ModelError {
    ModelError::Damaged(cause.to_string())
}
