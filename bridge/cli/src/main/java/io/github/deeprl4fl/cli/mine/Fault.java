package io.github.deeprl4fl.cli.mine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The content of {@code fault.json}, which makes a folder with a record a bug for training. */
record Fault(
        int formatVersion,
        String project,
        String id,
        String commit,
        String date,
        List<Labels.Line> lines,
        List<Labels.Omission> omissions) {
    static final String FILE = "fault.json";
    private static final int FORMAT_VERSION = 1;

    static Fault of(String project, String id, Commit fix, Labels labels) {
        return new Fault(FORMAT_VERSION, project, id, fix.id(), fix.date(), labels.lines(), labels.omissions());
    }

    void writeTo(Path folder) throws IOException {
        OutputFiles.writeJson(folder.resolve(FILE), this);
    }
}
