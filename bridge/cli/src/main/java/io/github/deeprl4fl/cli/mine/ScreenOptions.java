package io.github.deeprl4fl.cli.mine;

import picocli.CommandLine.Option;

/** Which commits become candidates. */
final class ScreenOptions {
    @Option(
            names = "--range",
            paramLabel = "COMMITS",
            description = "A branch, a tag or a range such as v1.0..main. Default: HEAD.")
    String range = "HEAD";

    @Option(
            names = "--commits",
            paramLabel = "N",
            converter = Count.class,
            description = "Look only at the newest N commits of the range.")
    int commits = Integer.MAX_VALUE;

    @Option(
            names = "--max-lines",
            paramLabel = "N",
            converter = Count.class,
            description = "The most lines of main code that a fix may remove and add. Default: ${DEFAULT-VALUE}.")
    int maxLines = 20;

    @Option(
            names = "--max-files",
            paramLabel = "N",
            converter = Count.class,
            description = "The most files of main code that a fix may change. Default: ${DEFAULT-VALUE}.")
    int maxFiles = 2;

    @Option(names = "--without-tests", description = "Also try the commits that change no test.")
    boolean withoutTests;

    @Option(names = "--any-message", description = "Also try those whose message names a feature or a refactoring.")
    boolean anyMessage;
}
