package io.github.deeprl4fl.driver.pit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.github.deeprl4fl.driver.testing.Compiled;
import io.github.deeprl4fl.driver.testing.OldClasses;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentsTest {
    private static final String SAMPLE = """
            import java.io.File;
            import java.util.*;
            class Stock extends ArrayList<String> {
                private long reserved;
                long sold;
                Stock(long reserved, long sold) { this.reserved = reserved; }
                private long spare() { return 1; }
                long spent() { return 2; }
                long risky() throws Exception { return 3; }
                long total() { return spare() + Math.min(1, 2); }
                Stock copy(long width, long height) { return new Stock(width, height); }
                void count(List<String> names) {
                    for (int i = 0; i < 9; i++) {
                        String name = names.get(i);
                        sold += name.length();
                    }
                }
                boolean files(File one, File other) { return one.exists() && one.renameTo(other); }
                void inherited() { trimToSize(); }
                void library(String key, String value) { System.setProperty("a", "b"); }
                synchronized int locked(Object lock, int[] items) {
                    synchronized (lock) {
                        int size = items.length;
                        return size + 1;
                    }
                }
                Stock next;
                int chained() { return next.size(); }
            }
            """;

    private static final Compiled STOCK = Compiled.of(17, SAMPLE);

    private static Mutations engine(Compiled code, Predicate<String> isProjects) {
        Mutations mutations = new Mutations(code);
        mutations.addExperiments(isProjects);
        return mutations;
    }

    private static List<Mutation> experiments(Mutations mutations, Compiled code, String className) {
        return mutations.find(className, code.methods(className)).stream()
                .filter(mutation -> mutation.experiment() != null)
                .toList();
    }

    private static List<String> changes(int line, String mutator) {
        Mutations mutations = engine(STOCK, STOCK.classes()::containsKey);
        return experiments(mutations, STOCK, "Stock").stream()
                .filter(mutation ->
                        mutation.line() == line && mutation.mutator().startsWith(mutator))
                .sorted(Comparator.comparingInt(Mutation::priority))
                .map(mutation ->
                        mutation.change(mutations.edit(mutation, SAMPLE.lines().toList())))
                .toList();
    }

    @Test
    void siblings_and_variables_come_likest_name_first_and_would_compile() {
        assertThat(changes(10, "SIBLING_METHOD"))
                .containsExactly("`spent()` called in place of `spare()`", "`max()` called in place of `min()`");
        assertThat(changes(6, "OTHER_VARIABLE"))
                .containsExactly(
                        "`this.reserved` read in place of `reserved`",
                        "`sold` read in place of `reserved`",
                        "`this.sold` read in place of `reserved`");
    }

    @Test
    void no_call_outside_the_project_gets_another_method_or_file_unless_it_is_pure() {
        for (int line = 18; line <= 20; line++) {
            assertThat(changes(line, "SIBLING_METHOD")).isEmpty();
            assertThat(changes(line, "OTHER_VARIABLE")).isEmpty();
        }
    }

    @Test
    void a_value_is_checked_where_it_arrives_but_no_lock_is_left_held() {
        assertThat(changes(13, "CHECK_"))
                .containsExactly(
                        "check `if (names == null) return;` added", "check `if (names.isEmpty()) return;` added");
        assertThat(changes(15, "CHECK_CONTINUE"))
                .containsExactly(
                        "check `if (name == null) continue;` added", "check `if (name.isEmpty()) continue;` added");
        assertThat(changes(28, "CHECK_")).containsExactly("check `if (next == null) return 0;` added");
        assertThat(changes(24, "CHECK_")).isEmpty();
    }

    @Test
    void a_method_with_a_subroutine_has_none() {
        Compiled old = OldClasses.withSubroutine();

        assertThat(experiments(engine(old, any -> true), old, "Old")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 17})
    void each_kind_is_made_of_the_sample_and_verifies(int release) {
        Compiled code = Compiled.of(release, SAMPLE);
        Mutations mutations = engine(code, code.classes()::containsKey);
        List<Mutation> found = experiments(mutations, code, "Stock");

        assertThat(found.stream().map(mutation -> Mutator.named(mutation.mutator())))
                .hasSameElementsAs(Mutator.ALL.stream()
                        .filter(mutator -> mutator.mostOnALine() > 0)
                        .toList());
        found.forEach(mutation -> assertVerifies(code, mutations, mutation));
    }

    /** ASM's classes are too old to have frames. {@code -Dclasses}, {@code -Deach} and {@code -Dseed} make a longer run. */
    @ParameterizedTest
    @ValueSource(
            classes = {org.apache.commons.lang3.Range.class, org.objectweb.asm.Label.class, javassist.CtClass.class})
    void those_of_real_classes_have_an_identity_each_and_verify(Class<?> ofLibrary) throws Exception {
        Random random = new Random(Long.getLong("seed", 1));
        List<String> names = classesBeside(ofLibrary);
        Collections.shuffle(names, random);
        Map<String, byte[]> classes = new HashMap<>(STOCK.classes());
        Compiled code = new Compiled(classes);
        Mutations mutations = engine(code, Set.copyOf(names)::contains);
        int verified = 0;
        for (String name : names.subList(0, Math.min(names.size(), Integer.getInteger("classes", 8)))) {
            classes.put(name, code.find(name).orElseThrow());
            List<Mutation> found = new ArrayList<>(experiments(mutations, code, name));
            assertThat(found)
                    .extracting(mutation -> List.of(mutation.method(), mutation.mutator(), mutation.index()))
                    .doesNotHaveDuplicates();
            Collections.shuffle(found, random);
            for (Mutation mutation : found.subList(0, Math.min(found.size(), Integer.getInteger("each", 15)))) {
                assertVerifies(code, mutations, mutation);
                verified++;
            }
        }
        assertThat(verified).isGreaterThan(10);
    }

    private static List<String> classesBeside(Class<?> type) throws Exception {
        Path jar =
                Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class") && !name.contains("-") && !name.contains("HotSwap"))
                    .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                    .sorted()
                    .collect(Collectors.toCollection(ArrayList::new));
        }
    }

    private static void assertVerifies(Compiled code, Mutations mutations, Mutation mutation) {
        assertThatCode(() -> {
                    Compiled mutant = MutationsTest.spliced(code, mutation.method(), mutations.apply(mutation));
                    // Listing its methods links the class, which verifies it and runs none of it.
                    Class.forName(mutation.method().className(), false, mutant.loader())
                            .getDeclaredMethods();
                })
                .as(mutation.toString())
                .doesNotThrowAnyException();
    }
}
