package io.github.deeprl4fl.driver.git;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import io.github.deeprl4fl.report.Changes.Basis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The revision that changes are counted from.
 *
 * @param revisions what a clone may call it, best first
 * @param remedy how to get it into a clone that lacks it
 */
record Base(Basis basis, String name, List<String> revisions, String remedy) {
    private static final List<String> JENKINS_TARGETS =
            List.of("CHANGE_TARGET", "ghprbTargetBranch", "gitlabTargetBranch");

    private record Event(@SerializedName("pull_request") PullRequest pullRequest) {}

    private record PullRequest(Commit base) {}

    private record Commit(String sha) {}

    /** A blank option is none, so that a CI script can pass a variable that is not always set. */
    static Base choose(String option, Map<String, String> environment) {
        if (option != null && !option.isBlank()) {
            String name = option.strip();
            return new Base(
                    Basis.OPTION,
                    name,
                    List.of(name, "refs/remotes/origin/" + name),
                    "Give changedSince a branch, a tag or a commit, and fetch it before the build.");
        }
        return gitHub(environment)
                .or(() -> gitLab(environment))
                .or(() -> jenkins(environment))
                .orElse(new Base(Basis.UNCOMMITTED, "HEAD", List.of("HEAD"), "Make a first commit."));
    }

    /** Where HEAD left the base, so that the base's later commits do not count as changes. */
    String commit(Git git) {
        for (String revision : revisions) {
            Optional<String> commit = git.commit(revision);
            if (commit.isPresent()) {
                return git.line("merge-base", commit.get(), "HEAD").orElse(commit.get());
            }
        }
        throw new Git.Failure("The revision \"" + name + "\" is not in this " + (git.isShallow() ? "shallow " : "")
                + "clone. " + remedy);
    }

    private static Optional<Base> gitHub(Map<String, String> environment) {
        return firstSet(environment, List.of("GITHUB_BASE_REF")).map(branch -> {
            List<String> revisions = new ArrayList<>();
            if (environment.getOrDefault("GITHUB_REF", "").matches("refs/pull/\\d+/merge")) {
                // GitHub's trial merge, whose first parent is the base.
                firstSet(environment, List.of("GITHUB_SHA")).ifPresent(merge -> revisions.add(merge + "^1"));
            }
            revisions.addAll(branches(branch));
            firstSet(environment, List.of("GITHUB_EVENT_PATH"))
                    .flatMap(Base::baseInEvent)
                    .ifPresent(revisions::add);
            return new Base(Basis.PULL_REQUEST, branch, revisions, "Give actions/checkout \"fetch-depth: 0\".");
        });
    }

    private static Optional<String> baseInEvent(String file) {
        try {
            return Optional.ofNullable(new Gson().fromJson(Files.readString(Path.of(file)), Event.class))
                    .map(Event::pullRequest)
                    .map(PullRequest::base)
                    .map(Commit::sha);
        } catch (IOException | JsonParseException | InvalidPathException unreadable) {
            return Optional.empty();
        }
    }

    /** The target's commit is set only for a merged result, which holds that commit's changes too. */
    private static Optional<Base> gitLab(Map<String, String> environment) {
        Optional<String> branch = firstSet(environment, List.of("CI_MERGE_REQUEST_TARGET_BRANCH_NAME"));
        Optional<String> commit =
                firstSet(environment, List.of("CI_MERGE_REQUEST_TARGET_BRANCH_SHA", "CI_MERGE_REQUEST_DIFF_BASE_SHA"));
        List<String> revisions = Stream.concat(
                        commit.stream(), branch.stream().flatMap(name -> branches(name).stream()))
                .toList();
        return branch.or(() -> commit)
                .map(name -> new Base(Basis.PULL_REQUEST, name, revisions, "Set the variable GIT_DEPTH to 0."));
    }

    private static Optional<Base> jenkins(Map<String, String> environment) {
        return firstSet(environment, JENKINS_TARGETS)
                .map(branch ->
                        new Base(Basis.PULL_REQUEST, branch, branches(branch), "Fetch that branch before the build."));
    }

    /** A fork's checkout calls the target's repository "upstream". */
    private static List<String> branches(String name) {
        return List.of("refs/remotes/upstream/" + name, "refs/remotes/origin/" + name, "refs/heads/" + name);
    }

    private static Optional<String> firstSet(Map<String, String> environment, List<String> names) {
        return names.stream()
                .map(name -> environment.getOrDefault(name, ""))
                .filter(value -> !value.isBlank())
                .findFirst();
    }
}
