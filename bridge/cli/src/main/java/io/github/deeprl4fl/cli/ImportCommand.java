package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.UserError;
import io.github.deeprl4fl.driver.imports.Importer;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "import", description = "Makes a record of what GZoltar and PIT wrote. Runs no test.")
final class ImportCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(paramLabel = "FOLDER", arity = "1..*", description = "Folders or zip archives to search, or files.")
    List<Path> folders;

    @Option(names = "--sources", required = true, paramLabel = "DIR", description = "The main sources. Repeatable.")
    List<Path> sources;

    @Option(names = "--test-sources", paramLabel = "DIR", description = "The tests' sources. Repeatable.")
    List<Path> testSources = new ArrayList<>();

    @Option(
            names = "--classes",
            paramLabel = "DIR",
            description = "The main classes that GZoltar ran, or their jar; needed for a .ser file. Repeatable.")
    List<Path> classes = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "RECORD", description = "The record to write.")
    Path out;

    @Option(
            names = "--root",
            paramLabel = "DIR",
            description = "The record's paths are relative to it. Default: the current folder.")
    Path root = Path.of("");

    @Option(names = "--encoding", paramLabel = "NAME", description = "The charset of the sources. Default: UTF-8.")
    Charset encoding;

    @Override
    public void run() {
        if (Files.isDirectory(out)) {
            throw new UserError(
                    "--out " + out + " is a folder. Name a file, such as " + out.resolve("record.zip") + ".");
        }
        Module module = new Module();
        module.sources.addAll(checked("--sources", sources, Files::isDirectory));
        module.testSources.addAll(checked("--test-sources", testSources, Files::isDirectory));
        module.classes.addAll(checked("--classes", classes, Files::exists));
        module.encoding = encoding == null ? null : encoding.name();
        Request request = new Request();
        request.root = checked("--root", List.of(root), Files::isDirectory).get(0);
        request.modules.add(module);
        Main.print(main.out, Importer.importRecord(folders, request, out));
        Main.print(main.out, "Wrote " + out + ". \"deeprl4fl rank\" makes its report.");
    }

    private static List<String> checked(String option, List<Path> paths, Predicate<Path> usable) {
        for (Path path : paths) {
            if (!usable.test(path)) {
                throw new UserError(option + " " + path.toAbsolutePath() + " is not a folder. Check the path.");
            }
        }
        return paths.stream().map(path -> path.toAbsolutePath().toString()).toList();
    }
}
