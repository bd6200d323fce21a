package io.github.deeprl4fl.driver.merge;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Shards;
import io.github.deeprl4fl.record.TestCase;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One of the records to merge. */
public record Part(Path file, RunRecord record) {
    /** A record made without the option is the only shard of its run. */
    Shards shards() {
        Shards shards = record.manifest().shards();
        return shards != null
                ? shards
                : new Shards(
                        1,
                        List.of(1),
                        IntStream.range(0, record.mutants().size()).boxed().toList());
    }

    String label() {
        return shards().present().size() == 1 ? "shard " + shards().present().get(0) : "the shard that ran most tests";
    }

    void requireSameRunAs(Part other) {
        String commit = record.manifest().commit();
        String otherCommit = other.record.manifest().commit();
        if (commit != null && otherCommit != null && !commit.equals(otherCommit)) {
            throw refusal(other, "they are of different commits, " + otherCommit + " and " + commit);
        }
        Map<String, String> texts = new HashMap<>();
        other.record.code().files().forEach(source -> texts.put(source.path(), source.text()));
        for (Code.SourceFile source : record.code().files()) {
            if (differ(source.text(), texts.get(source.path()))) {
                throw refusal(other, "they are of different commits or edits, since " + source.path() + " differs");
            }
        }
        if (shards().count() != other.shards().count()) {
            throw refusal(other, "one run had " + other.shards().count() + " shards and the other " + shards().count());
        }
        if (!failing().isEmpty() && !other.failing().isEmpty() && Collections.disjoint(failing(), other.failing())) {
            throw refusal(other, "no test fails in both");
        }
    }

    /** Each job generates its own copy of a generated file, and those often carry the time. */
    private static boolean differ(String text, String other) {
        if (text == null || other == null) {
            return false;
        }
        return text.contains("Generated") ? !withoutTimes(text).equals(withoutTimes(other)) : !text.equals(other);
    }

    private static String withoutTimes(String text) {
        return text.replaceAll("(\\d{4}[-.]\\d\\d[-.]\\d\\d[T ])?\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?", "");
    }

    private Set<String> failing() {
        return record.failingTests().stream().map(TestCase::name).collect(Collectors.toSet());
    }

    private UserError refusal(Part other, String cause) {
        return new UserError(
                "Cannot merge " + other.file + " and " + file + ": " + cause + ". Name only the shards of one run.");
    }
}
