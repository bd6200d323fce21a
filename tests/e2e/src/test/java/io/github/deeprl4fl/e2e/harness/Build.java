package io.github.deeprl4fl.e2e.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What a user does with a project, whichever build tool it has. The build is never edited for the plugin. */
public abstract class Build {
    /** For the build tool's own JVM, which does too little to repay an optimizing compiler. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    public final Sandbox project;

    Build(Sandbox project) {
        this.project = project;
    }

    public abstract Run run(String... arguments) throws IOException;

    /** Options are {@code name=value}, with the names that the driver knows. */
    public abstract Run localize(String... options) throws IOException;

    /** The build's tests and then ours, in one command. */
    public abstract Run testAndLocalize() throws IOException;

    public abstract void compileWithoutLineNumbers() throws IOException;

    public abstract Path reportFolder();

    public final Run test() throws IOException {
        return run("test");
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
