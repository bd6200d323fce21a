package io.github.deeprl4fl.cli.mine;

/** A commit that looks like a small fix, and is worth building. */
record Candidate(Commit commit, BuildTool tool, Labels labels) {}
