//! The softmax over a bug's methods and over each method's statements, and the loss on it.

use tch::Tensor;

use crate::inputs::indexes;
use crate::layers::group_maxima;

pub struct Logits {
    pub methods: Tensor,
    pub statements: Tensor,
}

/// How the logits of one or more bugs are grouped, and which are faulty.
#[derive(Default)]
pub struct Lists {
    bugs: usize,
    bug_of_method: Vec<usize>,
    method_of_statement: Vec<usize>,
    /// Where the last bug's methods and statements start.
    starts: [usize; 2],
    faults: [Faults; 2],
}

#[derive(Default)]
struct Faults {
    elements: Vec<usize>,
    bugs: Vec<usize>,
    weights: Vec<f32>,
}

impl Lists {
    /// Adds a bug by the number of statements in each of its methods.
    pub fn add_bug(&mut self, statement_counts: impl IntoIterator<Item = usize>) {
        self.starts = [self.bug_of_method.len(), self.method_of_statement.len()];
        for count in statement_counts {
            self.method_of_statement.extend(std::iter::repeat_n(self.bug_of_method.len(), count));
            self.bug_of_method.push(self.bugs);
        }
        self.bugs += 1;
    }

    /// Marks the faulty methods and statements of the last bug, counted within it.
    pub fn add_faults(&mut self, methods: &[usize], statements: &[usize], weight: f32) {
        for ((faults, start), faulty) in self.faults.iter_mut().zip(self.starts).zip([methods, statements]) {
            faults.elements.extend(faulty.iter().map(|element| start + element));
            faults.bugs.extend(faulty.iter().map(|_| self.bugs - 1));
            faults.weights.extend(faulty.iter().map(|_| weight / faulty.len() as f32));
        }
    }

    /// The rows of the faulty methods at level 0, and of the faulty statements at level 1.
    pub fn faulty(&self, level: usize, rows: &Tensor) -> Tensor {
        rows.index_select(0, &indexes(self.faults[level].elements.iter().copied(), rows.device()))
    }

    pub fn log_probabilities(&self, logits: &Logits) -> Logits {
        let device = logits.methods.device();
        let bugs = indexes(self.bug_of_method.iter().copied(), device);
        let owners = indexes(self.method_of_statement.iter().copied(), device);
        let methods = &logits.methods - log_sum_exp_of_group(&logits.methods, &bugs, self.bugs);
        Logits { statements: methods.index_select(0, &owners) + self.within_methods(&logits.statements), methods }
    }

    /// The logarithm of each statement's probability, given that its method is the faulty one.
    pub fn within_methods(&self, statements: &Tensor) -> Tensor {
        let owners = indexes(self.method_of_statement.iter().copied(), statements.device());
        statements - log_sum_exp_of_group(statements, &owners, self.bug_of_method.len())
    }

    /// The negative logarithm of the total probability on each bug's faulty methods, and that on its faulty statements.
    pub fn loss(&self, logits: &Logits) -> Tensor {
        let Logits { methods, statements } = self.log_probabilities(logits);
        let loss = |scores: &Tensor, faults: &Faults| {
            let index = |values: &[usize]| indexes(values.iter().copied(), scores.device());
            let faulty = scores.index_select(0, &index(&faults.elements));
            let weights = Tensor::from_slice(&faults.weights).to(scores.device());
            -log_sum_exp_of_group(&faulty, &index(&faults.bugs), self.bugs).dot(&weights)
        };
        loss(&methods, &self.faults[0]) + loss(&statements, &self.faults[1])
    }
}

/// For each value, the log-sum-exp of its group.
fn log_sum_exp_of_group(values: &Tensor, group_of_value: &Tensor, groups: usize) -> Tensor {
    let highest = group_maxima(&values.detach().unsqueeze(1), group_of_value, groups as i64).squeeze_dim(1);
    let shift = highest.index_select(0, group_of_value);
    let sums = highest.zeros_like().index_add(0, group_of_value, &(values - &shift).exp());
    sums.index_select(0, group_of_value).log() + shift
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_loss_is_that_of_the_total_probability_on_the_faults() {
        let mut lists = Lists::default();
        lists.add_bug([2, 0, 0, 1]);
        lists.add_faults(&[0, 3], &[1], 1.0);
        lists.add_bug([0, 0]);
        lists.add_faults(&[1], &[], 0.5);
        let methods = Tensor::from_slice(&[0.0, 0.0, 0.0, 0.0, 500.0, 500.0f32]);
        let loss = lists.loss(&Logits { methods, statements: Tensor::from_slice(&[0.0, 3f32.ln(), 9.0]) });
        let expected = -(0.5f64.ln() + (0.25f64 * 0.75).ln() + 0.5 * 0.5f64.ln());
        assert!((loss.double_value(&[]) - expected).abs() < 1e-4);
    }
}
