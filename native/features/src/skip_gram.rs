//! word2vec: a seeded skip-gram with negative sampling. Its sentences are a statement's words, a syntax tree's long
//! paths, a method's executions or walks along its edges.

use rand::Rng;
use rand::distributions::{Distribution, WeightedIndex};
use rand_chacha::ChaCha8Rng;

pub const VECTOR_LENGTH: usize = 16;
pub(crate) const WINDOW: usize = 4;
pub(crate) const NEGATIVE_SAMPLES: usize = 5;
pub(crate) const SMOOTHING: f32 = 0.75;
const RATE: f32 = 0.05;

type Vector = [f32; VECTOR_LENGTH];

pub struct SkipGram {
    /// Zeros for a word that never has a neighbour.
    pub words: Vec<Vector>,
    contexts: Vec<Vector>,
}

impl SkipGram {
    /// Words are numbers below `vocabulary`.
    pub fn train(sentences: &[Vec<u32>], vocabulary: usize, epochs: usize, random: &mut ChaCha8Rng) -> SkipGram {
        let zeros = vec![[0.0; VECTOR_LENGTH]; vocabulary];
        let mut model = SkipGram { words: zeros.clone(), contexts: zeros };
        let mut counts = vec![0usize; vocabulary];
        pairs(sentences).for_each(|(_, context)| counts[context] += 1);
        let Ok(noise) = WeightedIndex::new(counts.iter().map(|&count| (count as f32).powf(SMOOTHING))) else {
            return model;
        };
        for (vector, _) in model.words.iter_mut().zip(&counts).filter(|(_, count)| **count > 0) {
            *vector = std::array::from_fn(|_| random.gen_range(-0.25..0.25));
        }
        let steps = epochs * counts.iter().sum::<usize>();
        for (step, (word, context)) in (0..epochs).flat_map(|_| pairs(sentences)).enumerate() {
            let rate = RATE * (1.0 - step as f32 / steps as f32);
            model.learn(word, context, 1.0, rate);
            (0..NEGATIVE_SAMPLES).for_each(|_| model.learn(word, noise.sample(random), 0.0, rate));
        }
        model
    }

    /// That the pair is from a sentence, and not noise.
    pub(crate) fn chance(&self, word: usize, context: usize) -> f32 {
        let product: f32 = self.words[word].iter().zip(&self.contexts[context]).map(|(a, b)| a * b).sum();
        1.0 / (1.0 + (-product).exp())
    }

    fn learn(&mut self, word: usize, context: usize, label: f32, rate: f32) {
        let step = rate * (label - self.chance(word, context));
        for (word, context) in self.words[word].iter_mut().zip(&mut self.contexts[context]) {
            (*word, *context) = (*word + step * *context, *context + step * *word);
        }
    }
}

fn pairs(sentences: &[Vec<u32>]) -> impl Iterator<Item = (usize, usize)> {
    let places = sentences.iter().flat_map(|sentence| (0..sentence.len()).map(move |at| &sentence[at..]));
    let forward =
        places.flat_map(|rest| rest[1..].iter().take(WINDOW).map(|&later| (rest[0] as usize, later as usize)));
    forward.flat_map(|(word, later)| [(word, later), (later, word)])
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn words_in_the_same_company_get_like_vectors() {
        let sentences = [vec![0, 4, 5], vec![1, 4, 5], vec![2, 6, 7], vec![3, 6, 7]];
        let words = SkipGram::train(&sentences, 9, 300, &mut ChaCha8Rng::seed_from_u64(1)).words;
        let distance = |a: usize, b: usize| words[a].iter().zip(words[b]).map(|(a, b)| (a - b).powi(2)).sum::<f32>();
        assert!(3.0 * distance(0, 1) < distance(0, 2) && 3.0 * distance(2, 3) < distance(1, 3));
        assert_eq!(words[8], [0.0; VECTOR_LENGTH]);
    }
}
