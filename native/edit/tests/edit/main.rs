mod contract;
mod diffs;
mod statements;
