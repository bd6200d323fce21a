//! Where the network runs.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DeviceChoice {
    #[default]
    Auto,
    Cpu,
    Cuda,
}

#[derive(Clone, Copy, Debug)]
pub struct Device(pub(crate) tch::Device);

#[derive(Debug, thiserror::Error)]
#[error(
    "The device is set to cuda, but CUDA is not available: the loaded libtorch is not a CUDA build, or it sees no GPU. \
     Set the device to auto or cpu."
)]
pub struct NoCuda;

impl Device {
    pub const CPU: Device = Device(tch::Device::Cpu);

    pub fn choose(choice: DeviceChoice) -> Result<Device, NoCuda> {
        match choice {
            DeviceChoice::Cpu => Ok(Device::CPU),
            DeviceChoice::Auto => Ok(Device(tch::Device::cuda_if_available())),
            DeviceChoice::Cuda => tch::Cuda::is_available().then_some(Device(tch::Device::Cuda(0))).ok_or(NoCuda),
        }
    }

    pub fn name(self) -> &'static str {
        if self.0.is_cuda() { "cuda" } else { "cpu" }
    }
}
