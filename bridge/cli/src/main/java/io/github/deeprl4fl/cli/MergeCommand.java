package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.merge.Merger;
import io.github.deeprl4fl.driver.merge.Part;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "merge", description = "Joins the records of a run's shards into one. Runs no test.")
final class MergeCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(paramLabel = "RECORD", arity = "1..*", description = "The record.zip of each shard.")
    List<Path> records;

    @Option(names = "--out", required = true, paramLabel = "RECORD", description = "The record to write.")
    Path out;

    @Override
    public void run() {
        Folders.requireNoFolder(out);
        RunRecord merged = Merger.merge(read());
        try {
            RecordWriter.write(merged, out);
        } catch (IOException e) {
            throw new UserError("Cannot write " + out + " (" + e + "). Check the permissions and the free space.", e);
        }
        if (merged.manifest().lacksShards()) {
            Main.print(main.err, "warning: " + merged.manifest().shards().gap() + " The ranking will be partial.");
        }
        Main.print(
                main.out,
                "Wrote " + out + ", with " + Words.count(merged.mutants().size(), "mutant") + " from "
                        + Words.count(records.size(), "record") + ". \"deeprl4fl rank\" makes its report.");
    }

    private List<Part> read() {
        List<Part> parts = new ArrayList<>();
        for (Path file : records) {
            try {
                parts.add(new Part(file, RecordReader.read(file)));
            } catch (RecordException e) {
                throw new UserError(e.getMessage(), e);
            }
        }
        return parts;
    }
}
