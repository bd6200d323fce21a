package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.launch.Module;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Where the sources are, for the commands that have no build to ask. */
final class SourceOptions {
    @Option(names = "--sources", required = true, paramLabel = "DIR", description = "The main sources. Repeatable.")
    List<Path> sources;

    @Option(names = "--test-sources", paramLabel = "DIR", description = "The tests' sources. Repeatable.")
    List<Path> testSources = new ArrayList<>();

    @Option(
            names = "--root",
            paramLabel = "DIR",
            description = "The paths in the output are relative to it. Default: the current folder.")
    Path root = Path.of("");

    @Option(names = "--encoding", paramLabel = "NAME", description = "The charset of the sources. Default: UTF-8.")
    String encoding;

    String root() {
        return Folders.checked("--root", root);
    }

    /** As yet without classes. */
    Module module() {
        Module module = new Module();
        module.name = "main";
        module.sources.addAll(Folders.ofSources("--sources", sources));
        module.testSources.addAll(Folders.ofSources("--test-sources", testSources));
        try {
            module.encoding =
                    encoding == null ? null : Charset.forName(encoding).name();
        } catch (IllegalArgumentException e) {
            throw new Options.Misuse("--encoding " + encoding + " is unknown. Name one such as UTF-8 or ISO-8859-1.");
        }
        return module;
    }
}
