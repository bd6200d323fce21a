//! Fuses an element's vectors by their broadcast Hadamard product, and classifies the product with a CNN.

use deeprl4fl_model::{Header, Part};
use rand_chacha::ChaCha8Rng;
use tch::nn::Path;
use tch::{Kind, Tensor};

use crate::inputs::indexes;
use crate::layers::{Layer, bounded, dropout};

const FACTOR: i64 = 7;
const SHORT_FACTOR: i64 = 3;
const FUSION_KERNELS: i64 = 9;
const HIDDEN: i64 = FUSION_KERNELS * ((FACTOR - 1) / 2).pow(2);

/// Something of each encoder, such as its vectors or their width.
pub struct Encoded<T> {
    pub spectrum: T,
    pub mutation: T,
    pub code: T,
}

/// Projects an encoder's vector, with the scalars of its family, to one factor of the product.
struct Factor {
    scalars: Tensor,
    layer: Layer,
}

impl Factor {
    fn forward(&self, encoded: Option<&Tensor>, scalars: &Tensor, random: Option<&mut ChaCha8Rng>) -> Tensor {
        let scalars = scalars.index_select(1, &self.scalars);
        let input = Tensor::cat(&encoded.into_iter().chain([&scalars]).collect::<Vec<_>>(), 1);
        self.layer.dense(&dropout(input, random)).tanh()
    }
}

pub struct Head {
    spectrum: Factor,
    mutation: Option<Factor>,
    text: Option<Factor>,
    code: Option<Factor>,
    is_broadcast: bool,
    fusion: Layer,
    output: Layer,
}

impl Head {
    pub fn new(path: &Path, header: &Header, names: &[String], widths: Encoded<i64>, random: &mut ChaCha8Rng) -> Head {
        let family = |index: usize| ["mutation", "text"].into_iter().find(|it| names[index].starts_with(it));
        let mut factor = |name: &str, outputs: i64, encoded: i64| {
            let scalars: Vec<usize> = (0..names.len()).filter(|&it| family(it).unwrap_or("spectrum") == name).collect();
            let layer = Layer::new(path / name, &[outputs, encoded + scalars.len() as i64], random);
            Factor { scalars: indexes(scalars, path.device()), layer }
        };
        let spectrum = factor("spectrum", FACTOR, widths.spectrum);
        let mutation = header.has(Part::Mutation).then(|| factor("mutation", FACTOR, widths.mutation));
        let text = header.has(Part::Text).then(|| factor("text", SHORT_FACTOR, 0));
        let code = (widths.code > 0).then(|| factor("code", SHORT_FACTOR, widths.code));

        let (short_factors, is_broadcast) = (1 + u32::from(code.is_some()), header.has(Part::Fusion));
        let fusion: &[i64] = if is_broadcast {
            &[FUSION_KERNELS, (SHORT_FACTOR + 1).pow(short_factors), 3, 3]
        } else {
            &[HIDDEN, 2 * FACTOR + SHORT_FACTOR * i64::from(short_factors)]
        };
        let fusion = Layer::new(path / "fusion", fusion, random);
        // Training starts from the linear path's ranking.
        Head {
            spectrum,
            mutation,
            text,
            code,
            is_broadcast,
            fusion,
            output: Layer::zeros(path / "output", &[1, HIDDEN]),
        }
    }

    /// `mutated` is 1 for an element that has a mutant, else 0.
    pub fn forward(
        &self,
        encoded: Encoded<Option<Tensor>>,
        mutated: Option<Tensor>,
        scalars: &Tensor,
        mut random: Option<&mut ChaCha8Rng>,
    ) -> Tensor {
        let zeros = |width: i64| Tensor::zeros([scalars.size()[0], width], (Kind::Float, scalars.device()));
        let mut project =
            |factor: &Factor, encoded: Option<&Tensor>| factor.forward(encoded, scalars, random.as_deref_mut());
        let spectrum = project(&self.spectrum, encoded.spectrum.as_ref());
        let mutation = match self.mutation.as_ref().zip(mutated) {
            Some((factor, mutated)) => project(factor, encoded.mutation.as_ref()) * mutated,
            None => zeros(FACTOR),
        };
        let text = self.text.as_ref().map_or_else(|| zeros(SHORT_FACTOR), |factor| project(factor, None));
        let code = self.code.as_ref().map(|factor| match &encoded.code {
            Some(code) => project(factor, Some(code)) * code.ne(0.0).any_dim(1, true),
            None => zeros(SHORT_FACTOR),
        });

        let factors: Vec<Tensor> = code.into_iter().chain([text, spectrum, mutation]).collect();
        let hidden = if self.is_broadcast {
            let cube = broadcast_product(&factors).view([scalars.size()[0], -1, FACTOR + 1, FACTOR + 1]);
            let maps = self.fusion.convolve(&cube).relu();
            maps.max_pool2d([2, 2], [2, 2], [0, 0], [1, 1], false).flatten(1, -1)
        } else {
            self.fusion.dense(&Tensor::cat(&factors, 1)).relu()
        };
        bounded(self.output.dense(&hidden))
    }
}

/// Every product of one value from each factor, with the last factor changing fastest. A 1 joins each factor, so the
/// product keeps the single and pairwise terms, and a missing factor zeroes no other.
fn broadcast_product(factors: &[Tensor]) -> Tensor {
    let ones = factors[0].narrow(1, 0, 1).ones_like();
    let extended = factors.iter().map(|factor| Tensor::cat(&[factor, &ones], 1));
    extended.reduce(|product, factor| (product.unsqueeze(2) * factor.unsqueeze(1)).flatten(1, -1)).expect("a factor")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_product_holds_every_term_and_survives_a_missing_factor() {
        let factors = [&[2.0f32, 3.0][..], &[0.0], &[5.0]].map(|values| Tensor::from_slice(values).unsqueeze(0));
        let product = Vec::<f32>::try_from(broadcast_product(&factors).squeeze()).unwrap();
        assert_eq!(product, [0.0, 0.0, 10.0, 2.0, 0.0, 0.0, 15.0, 3.0, 0.0, 0.0, 5.0, 1.0]);
    }
}
