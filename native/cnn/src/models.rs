//! Puts the model that a request names on its device.

use std::path::Path;

pub use deeprl4fl_engine::models::{describe, unusable};
use deeprl4fl_features::{Features, SLOTS};
use deeprl4fl_judge::Network;
use deeprl4fl_model::{ModelError, ModelFile, Scores};
use deeprl4fl_network::{Device, DeviceChoice, Model};

use crate::{Code, EngineError};

/// The file that a request's name for a model stands for.
pub fn named(name: &Path) -> Option<&Path> {
    Some(name).filter(|&it| it != Path::new("shipped"))
}

pub fn device(choice: Option<DeviceChoice>) -> Result<Device, EngineError> {
    Device::choose(choice.unwrap_or_default()).map_err(|error| EngineError::new(Code::Device, error))
}

/// With no file, the shipped one.
pub fn load(file: Option<&Path>, device: Device) -> Result<Model, EngineError> {
    deeprl4fl_engine::models::load(file, |content| Model::of(content, device))
}

pub struct OnDevice(Model, Device);

impl OnDevice {
    pub fn of(file: &ModelFile, device: Device) -> Result<OnDevice, ModelError> {
        Ok(OnDevice(Model::of(file, device)?, device))
    }
}

impl Network for OnDevice {
    fn device(&self) -> &'static str {
        self.1.name()
    }

    fn score(&self, features: &Features) -> Result<Scores, ModelError> {
        self.0.score(features)
    }

    fn feature_maps(&self, features: &Features, method: usize) -> Vec<Vec<[f32; SLOTS]>> {
        self.0.feature_maps(features, method)
    }
}
