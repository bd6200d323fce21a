package io.github.deeprl4fl.e2e.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a user does with a project, whichever build tool it has. The build is never edited for the plugin. */
public abstract class Build {
    /** For the build tool's own JVM, which does too little to repay an optimizing compiler. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    public final Sandbox project;
    final List<String> commonArguments = new ArrayList<>();

    Build(Sandbox project) {
        this.project = project;
    }

    /** Adds arguments to every later command. */
    public final Build with(String... arguments) {
        commonArguments.addAll(List.of(arguments));
        return this;
    }

    public abstract Run run(String... arguments) throws IOException;

    /** Options are {@code name=value}, with the names that the driver knows. */
    public abstract Run localize(String... options) throws IOException;

    /** The build's tests and then ours, in one command. */
    public abstract Run testAndLocalize() throws IOException;

    /** The ordinary test command, with the setting that makes it localize if it fails. */
    public abstract Run testLocalizingOnFailure(String... options) throws IOException;

    public abstract void compileWithoutLineNumbers() throws IOException;

    public abstract Path reportFolder();

    public final Run test() throws IOException {
        return run("test");
    }

    public final void leaveOldReport() throws IOException {
        for (String name : List.of("report.json", "index.html", "summary.md")) {
            project.write(reportFolder().resolve(name).toString(), "old");
        }
    }

    public final Report report() throws IOException {
        return Report.in(reportFolder());
    }

    /** How many failing and how many passing tests ran the line with this comment. */
    public final List<Integer> testsThatRan(String file, String comment) throws IOException {
        Report.Statement statement = report().statement(file, project.lineOf(file, "// " + comment));
        return List.of(statement.failing(), statement.passing());
    }
}
