package io.github.deeprl4fl.e2e.harness;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The fields of report.json that every release keeps, read without any of the product's code. */
public record Report(
        String status,
        String ranker,
        List<Test> failingTests,
        List<Verdict> verdicts,
        List<Method> methods,
        List<Statement> statements,
        List<Test> leftOut,
        List<Stage> stages) {
    public record Test(String name) {}

    public record Verdict(
            String kind, List<Integer> tests, String text, String patch, Boolean minimal, List<Hunk> hunks) {}

    public record Hunk(String role, String file, int line, String before, String after, String commit) {}

    public record Method(int rank, String name, String file, int line, List<Hint> hints) {}

    public record Hint(int failingPass, int passingBreak) {}

    public record Statement(int rank, String file, int line, int failing, int passing, double ochiai) {}

    public record Stage(String name, String status, int mutants, String detail) {}

    public static Report in(Path folder) throws IOException {
        return new Gson().fromJson(Files.readString(folder.resolve("report.json")), Report.class);
    }

    public List<String> failingNames() {
        return failingTests.stream().map(Test::name).toList();
    }

    public Statement statement(String file, int line) {
        return statements.stream()
                .filter(statement -> statement.file.equals(file) && statement.line == line)
                .findFirst()
                .orElseThrow(() -> new AssertionError(file + ":" + line + " is not ranked in " + this));
    }

    /** Outside a git repository, that is always "changes". */
    public List<String> unfinishedStages() {
        return stages.stream()
                .filter(stage -> !stage.status.equals("complete"))
                .map(Stage::name)
                .toList();
    }

    public Stage stage(String name) {
        return stages.stream()
                .filter(stage -> stage.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No stage " + name + " in " + stages));
    }
}
