package io.github.deeprl4fl.cli.mine;

import io.github.deeprl4fl.driver.builds.BuildTool;

/** A commit that looks like a small fix, and is worth building. */
record Candidate(Commit commit, BuildTool tool, Labels labels) {}
