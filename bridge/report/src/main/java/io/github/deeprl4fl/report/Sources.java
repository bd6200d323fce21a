package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Failures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The record's files, by path and by stack frame. */
final class Sources {
    private final Map<String, Code.SourceFile> byPath = new HashMap<>();
    private final Map<String, List<Code.SourceFile>> byName = new HashMap<>();
    private final Map<String, List<Code.SourceFile>> byClass = new HashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();

    Sources(Code code) {
        for (Code.SourceFile file : code.files()) {
            byPath.put(file.path(), file);
            byName.computeIfAbsent(Words.fileName(file.path()), name -> new ArrayList<>())
                    .add(file);
        }
        for (Code.Method method : code.methods()) {
            byClass.computeIfAbsent(method.className(), name -> new ArrayList<>())
                    .add(code.files().get(method.file()));
        }
    }

    /** The file's lines, or none where the record lacks its source. */
    List<String> text(String path) {
        return texts.computeIfAbsent(path, key -> {
            Code.SourceFile file = byPath.get(path);
            return file == null || file.text() == null
                    ? List.of()
                    : file.text().lines().toList();
        });
    }

    /** One line for quoting, without its indentation; empty where the record lacks it. */
    String line(String path, int number) {
        List<String> text = text(path);
        return number < 1 || number > text.size()
                ? ""
                : Words.clip(text.get(number - 1).strip(), 300);
    }

    Report.SourceFile whole(String path) {
        return new Report.SourceFile(
                path, byPath.containsKey(path) ? byPath.get(path).text() : null);
    }

    /** Two modules may hold a class of one name. Only files that failing tests ran have text, which mostly settles it. */
    Optional<Code.SourceFile> fileOf(Failures.Frame frame) {
        List<Code.SourceFile> files = byClass.get(frame.className());
        if (files == null) {
            String folder = frame.className().substring(0, frame.className().lastIndexOf('.') + 1);
            String ending = "/" + folder.replace('.', '/') + frame.file();
            files = byName.getOrDefault(frame.file(), List.of()).stream()
                    .filter(file -> ("/" + file.path()).endsWith(ending))
                    .toList();
        }
        List<Code.SourceFile> candidates = files.stream().distinct().toList();
        if (candidates.size() > 1) {
            candidates = candidates.stream().filter(file -> file.text() != null).toList();
        }
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }
}
