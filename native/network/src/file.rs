//! Moves the weights between a model's file and libtorch.

use std::collections::{BTreeMap, HashMap};

use deeprl4fl_model::{HEADER_KEY, ModelError, ModelFile};
use safetensors::tensor::{Dtype, TensorView};
use tch::Tensor;

use crate::{Device, Model};

impl Model {
    pub fn shipped(device: Device) -> Result<Model, ModelError> {
        Model::from_bytes(ModelFile::SHIPPED, device)
    }

    pub fn projects(&self) -> &[String] {
        &self.header.projects
    }

    pub fn from_bytes(bytes: &[u8], device: Device) -> Result<Model, ModelError> {
        Model::of(&ModelFile::read(bytes)?, device)
    }

    pub fn of(file: &ModelFile, device: Device) -> Result<Model, ModelError> {
        let model = Model::untrained(file.header.clone(), device, 0);
        let _no_gradients = tch::no_grad_guard();
        for (name, mut variable) in model.store.variables() {
            let values = file.tensor(&name, &shape(&variable))?;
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

fn shape(tensor: &Tensor) -> Vec<usize> {
    tensor.size().into_iter().map(|length| length as usize).collect()
}
