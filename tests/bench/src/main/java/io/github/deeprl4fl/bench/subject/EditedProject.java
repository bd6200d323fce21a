package io.github.deeprl4fl.bench.subject;

import io.github.deeprl4fl.bench.measure.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A repository with uncommitted edits in some of 1,000 methods, of which one breaks the only test. That test runs every
 * method, so coverage does not help the search.
 */
public final class EditedProject {
    private static final int CLASSES = 200;
    private static final int METHODS = 5;

    private final Subject subject;

    public EditedProject(Path folder) throws IOException {
        Subject.delete(folder);
        subject = new Subject("edits", folder, List.of());
        subject.write("pom.xml", MainCode.resource("pom"));
        subject.write(".gitignore", "target/\n");
        subject.write("src/test/java/shop/StepsTest.java", """
                package shop;

                class StepsTest {
                    @org.junit.jupiter.api.Test
                    void eachStepAddsOne() {
                        int sum = 0;
                %s        org.junit.jupiter.api.Assertions.assertEquals(%d, sum);
                    }
                }
                """.formatted(
                        IntStream.range(0, CLASSES * METHODS)
                                .mapToObj(at -> "        sum = Steps%d.step%d(sum);\n".formatted(at / METHODS, at))
                                .collect(Collectors.joining()),
                        CLASSES * METHODS));
        writeSteps(Set.of(), -1);
        git("init", "--quiet");
        git("add", "--all");
        git("-c", "user.name=Benchmark", "-c", "user.email=", "commit", "--quiet", "--message=Add the steps");
    }

    /** In place of any earlier edits. Returns the project after its red build. */
    public Subject withEdits(int count, Random random) throws IOException {
        List<Integer> methods =
                new ArrayList<>(IntStream.range(0, CLASSES * METHODS).boxed().toList());
        Collections.shuffle(methods, random);
        writeSteps(Set.copyOf(methods.subList(0, count)), methods.get(0));
        return Subject.build(subject.name(), subject.folder(), List.of());
    }

    private void writeSteps(Set<Integer> edited, int guilty) throws IOException {
        for (int type = 0; type < CLASSES; type++) {
            StringBuilder text = new StringBuilder("package shop;\n\nclass Steps" + type + " {\n");
            for (int at = type * METHODS; at < (type + 1) * METHODS; at++) {
                String result = at == guilty ? "sum + 2" : edited.contains(at) ? "Math.addExact(sum, 1)" : "sum + 1";
                text.append("    static int step%d(int sum) {\n        return %s;\n    }\n".formatted(at, result));
            }
            subject.write("src/main/java/shop/Steps" + type + ".java", text + "}\n");
        }
    }

    private void git(String... arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of("git", "--git-dir=.git"));
        words.addAll(List.of(arguments));
        new Command(words, subject.root(), subject.folder().resolve("git.log"))
                .run()
                .orFail();
    }
}
