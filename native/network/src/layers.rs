//! Layers and pooling. Random numbers come from our own generator, since libtorch's is shared by the whole process.

use deeprl4fl_features::{FAILING_SLOTS, SLOTS};
use rand::Rng;
use rand_chacha::ChaCha8Rng;
use tch::nn::Path;
use tch::{Kind, Tensor};

const DROPOUT: f32 = 0.3;
/// The network sees the likelier methods only, so it must not lift them far above the others.
const MAX_CORRECTION: f64 = 2.0;

/// The weights of a dense or convolutional layer.
pub struct Layer {
    weight: Tensor,
    bias: Tensor,
}

impl Layer {
    /// The shape is outputs, inputs and, for a convolution, the kernel's height and width.
    pub fn new(path: Path, shape: &[i64], random: &mut ChaCha8Rng) -> Layer {
        let fan_in = shape[1..].iter().product::<i64>().max(1);
        let weight = path.var_copy("weight", &uniform(shape, (3.0 / fan_in as f32).sqrt(), random));
        Layer { weight, bias: path.zeros("bias", &shape[..1]) }
    }

    pub fn zeros(path: Path, shape: &[i64]) -> Layer {
        Layer { weight: path.zeros("weight", shape), bias: path.zeros("bias", &shape[..1]) }
    }

    pub fn tensors(&self) -> [&Tensor; 2] {
        [&self.weight, &self.bias]
    }

    pub fn dense(&self, input: &Tensor) -> Tensor {
        input.linear(&self.weight, Some(&self.bias))
    }

    /// Convolves [images, channels, height, width], without padding.
    pub fn convolve(&self, images: &Tensor) -> Tensor {
        let maps = rounded_up(images).conv2d(&self.weight, Some(&self.bias), [1, 1], [0, 0], [1, 1], 1);
        maps.narrow(0, 0, images.size()[0])
    }

    /// Convolves [rows, slots, channels] as one image, and zeroes the result wherever the mask is zero.
    pub fn convolve_slots(&self, matrix: &Tensor, mask: &Tensor) -> Tensor {
        let (image, padding) = (rounded_up(matrix).unsqueeze(0).permute([0, 3, 1, 2]), [self.weight.size()[2] / 2, 1]);
        let maps = image.conv2d(&self.weight, Some(&self.bias), [1, 1], padding, [1, 1], 1);
        maps.permute([0, 2, 3, 1]).squeeze_dim(0).narrow(0, 0, matrix.size()[0]).relu() * mask
    }
}

/// Adds rows of zeros up to a round number. libtorch compiles a convolution anew for every shape that it meets.
fn rounded_up(rows: &Tensor) -> Tensor {
    const MULTIPLE: i64 = 16;
    let mut shape = rows.size();
    shape[0] = (-shape[0]).rem_euclid(MULTIPLE);
    Tensor::cat(&[rows, &Tensor::zeros(shape, (Kind::Float, rows.device()))], 0)
}

/// An output layer's column, as a correction to the logits.
pub fn bounded(output: Tensor) -> Tensor {
    (output.squeeze_dim(1) / MAX_CORRECTION).tanh() * MAX_CORRECTION
}

pub fn uniform(shape: &[i64], bound: f32, random: &mut ChaCha8Rng) -> Tensor {
    let values: Vec<f32> = (0..shape.iter().product()).map(|_: i64| random.gen_range(-bound..bound)).collect();
    Tensor::from_slice(&values).view(shape)
}

pub fn dropout(input: Tensor, random: Option<&mut ChaCha8Rng>) -> Tensor {
    let Some(random) = random else { return input };
    let kept = |_| f32::from(random.r#gen::<f32>() >= DROPOUT) / (1.0 - DROPOUT);
    let mask: Vec<f32> = (0..input.numel()).map(kept).collect();
    Tensor::from_slice(&mask).view_as(&input).to(input.device()) * input
}

/// [rows, slots, channels] to [rows, 4 * channels]: the maximum and the mean of the filled failing and passing slots.
/// The values must not be negative, and must be zero where the mask is.
pub fn pool_slots(values: &Tensor, mask: &Tensor) -> Tensor {
    let blocks = [FAILING_SLOTS as i64, (SLOTS - FAILING_SLOTS) as i64];
    let pool = |(values, mask): (Tensor, Tensor)| {
        let total = |tensor: &Tensor| tensor.sum_dim_intlist(1, false, Kind::Float);
        [values.max_dim(1, false).0, total(&values) / total(&mask).clamp_min(1.0)]
    };
    let pairs = values.split_with_sizes(blocks, 1).into_iter().zip(mask.split_with_sizes(blocks, 1));
    Tensor::cat(&pairs.flat_map(pool).collect::<Vec<_>>(), 1)
}

/// [members, width] to [groups, 2 * width]: the maximum and the mean of each group, or zeros for an empty one.
pub fn pool_groups(values: &Tensor, group_of_member: &Tensor, groups: i64) -> Tensor {
    let zeros = Tensor::zeros([groups, values.size()[1]], (Kind::Float, values.device()));
    let mean = zeros.index_add(0, group_of_member, values) / group_sizes(group_of_member, groups).clamp_min(1.0);
    Tensor::cat(&[group_maxima(values, group_of_member, groups), mean], 1)
}

/// [members, width] to [groups, width]. The members must be sorted by group.
pub fn group_maxima(values: &Tensor, group_of_member: &Tensor, groups: i64) -> Tensor {
    // Of the operations that tch binds, only this one reduces ragged groups by their maximum without a warning.
    const MAXIMUM: i64 = 2;
    let sizes = group_of_member.bincount::<Tensor>(None, groups);
    let starts = sizes.cumsum(0, Kind::Int64) - sizes;
    let members = Tensor::arange(values.size()[0], (Kind::Int64, values.device()));
    Tensor::embedding_bag::<Tensor>(values, &members, &starts, false, MAXIMUM, false, None, false).0
}

/// [groups, 1]
pub fn group_sizes(group_of_member: &Tensor, groups: i64) -> Tensor {
    group_of_member.bincount::<Tensor>(None, groups).to_kind(Kind::Float).unsqueeze(1)
}
