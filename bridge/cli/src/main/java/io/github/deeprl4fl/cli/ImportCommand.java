package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.imports.Importer;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "import", description = "Makes a record of what GZoltar, PIT, lcov or gcov wrote. Runs no test.")
final class ImportCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(paramLabel = "FOLDER", arity = "1..*", description = "Folders or zip archives to search, or files.")
    List<Path> folders;

    @Mixin
    SourceOptions code;

    @Option(
            names = "--classes",
            paramLabel = "DIR",
            description = "The main classes that GZoltar ran, or their jar; needed for a .ser file. Repeatable.")
    List<Path> classes = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "RECORD", description = "The record to write.")
    Path out;

    /** Importing needs no libtorch. These are still accepted, since scripts may give them. */
    @Option(
            names = {"--device", "--libtorch"},
            hidden = true)
    List<String> ignored;

    @Override
    public void run() {
        Folders.requireNoFolder(out);
        Module module = code.module();
        for (Path path : classes) {
            module.classes.add(Files.isRegularFile(path) ? Folders.absolute(path) : Folders.checked("--classes", path));
        }
        Request request = new Request();
        request.root = code.root();
        request.modules.add(module);
        Main.print(main.out, Importer.importRecord(folders, request, out));
        Main.print(main.out, "Wrote " + out + ". \"deeprl4fl rank\" makes its report.");
    }
}
