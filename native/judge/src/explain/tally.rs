//! In how many failing tests each of a few facts holds.

pub struct Tally<T>(Vec<(T, usize)>);

impl<T> Default for Tally<T> {
    fn default() -> Self {
        Tally(Vec::new())
    }
}

impl<T: Clone + PartialEq> Tally<T> {
    pub fn add(&mut self, fact: T) {
        match self.0.iter_mut().find(|(known, _)| *known == fact) {
            Some((_, count)) => *count += 1,
            None => self.0.push((fact, 1)),
        }
    }

    /// The earliest of those that hold most often.
    pub fn commonest(&self) -> Option<(T, usize)> {
        self.0.iter().min_by_key(|(_, count)| std::cmp::Reverse(*count)).cloned()
    }
}
