package io.github.deeprl4fl.driver.pit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.testing.Compiled;
import io.github.deeprl4fl.driver.testing.OldClasses;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;
import org.pitest.classinfo.ClassName;
import org.pitest.mutationtest.engine.Location;
import org.pitest.mutationtest.engine.MutationIdentifier;
import org.pitest.mutationtest.engine.gregor.GregorMutater;

class MutationsTest {
    private static final String SAMPLE = """
            import java.util.*;
            interface Priced {
                default long doubled(long cents) { return cents > 0 ? cents * 2 : -cents; }
            }
            class Till implements Priced {
                static final List<String> NAMES = new ArrayList<>(4 + "x".length());
                private int open;
                Till(int open) { this.open = open + 1; }
                Till() { this(Math.max(3, NAMES.size())); }
                int sum(int[] prices) {
                    int sum = 0;
                    for (int i = 0; i < prices.length; i++) {
                        java.util.logging.Logger.getGlobal().fine("price " + i);
                        sum += prices[i];
                    }
                    return sum;
                }
                boolean guarded(Runnable work) {
                    try {
                        work.run();
                        return open == 2;
                    } finally {
                        open = open * 3;
                    }
                }
                Object pick(int kind, Till other) {
                    Object picked = kind == 9 ? this : new Till(kind) {};
                    switch (kind) {
                        case 1: return other;
                        case 2: return (Runnable) () -> open--;
                        default: return picked;
                    }
                }
                String first(List<String> names) {
                    for (String name : names)
                        return name;
                    return null;
                }
            }
            """;

    private final Compiled sample = Compiled.of(17, SAMPLE);

    @Test
    void every_one_of_the_sixteen_mutators_finds_something() {
        assertThat(all(sample))
                .extracting(mutation -> mutation.mutator()
                        .replaceAll("^(REMOVE_CONDITIONALS|REMOVE_SWITCH)_.*", "$1")
                        .replaceAll(".*_RETURNS", "RETURNS"))
                .hasSameElementsAs(Mutators.FAMILIES);
        assertThat(all(sample))
                .extracting(Mutation::mutator)
                .contains("REMOVE_CONDITIONALS_EQUAL_IF", "NULL_RETURNS", "REMOVE_SWITCH_1");
    }

    @Test
    void only_the_methods_asked_for_are_mutated_and_always_in_the_same_order() {
        MethodId sum = new MethodId("Till", "sum", "([I)I");

        List<Mutation> found = new Mutations(sample).find("Till", Set.of(sum));

        assertThat(found).extracting(Mutation::method).containsOnly(sum);
        assertThat(found).extracting(Mutation::index).isSorted();
        assertThat(all(sample)).containsSequence(found);
        assertThat(new Mutations(sample).find("Absent", Set.of(sum))).isEmpty();
    }

    @Test
    void loop_counters_and_logging_lines_are_mutated() {
        assertThat(mutatorsOn(12)).contains("INCREMENTS", "REMOVE_INCREMENTS", "REMOVE_CONDITIONALS_ORDER_IF");
        assertThat(mutatorsOn(13)).contains("VOID_METHOD_CALLS");
    }

    @Test
    void static_initializers_and_the_compilers_own_code_are_not() {
        Compiled point = Compiled.of(17, "record Point(int x, int y) {}");

        assertThat(mutatorsOn(6)).isEmpty();
        assertThat(all(point)).isEmpty();
    }

    @Test
    void the_copies_of_a_finally_block_change_together() {
        assertThat(all(sample))
                .filteredOn(
                        mutation -> mutation.line() == 23 && mutation.mutator().equals("MATH"))
                .singleElement()
                .satisfies(mutation -> {
                    assertThat(mutation.indexes()).hasSize(2);
                    assertThat(text(new Mutations(sample).apply(mutation), mutation.method()))
                            .contains("IDIV")
                            .doesNotContain("IMUL");
                });
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 17})
    void a_mutant_equals_pits_own_of_the_whole_class_and_verifies(int release) throws Exception {
        assertEqualsPit(Compiled.of(release, SAMPLE));
    }

    @Test
    void so_does_a_mutant_of_an_old_class_with_a_subroutine() throws Exception {
        assertEqualsPit(OldClasses.withSubroutine());
    }

    private static void assertEqualsPit(Compiled compiled) throws Exception {
        Mutations mutations = new Mutations(compiled);
        Mutators mutators = new Mutators();
        GregorMutater pit =
                new GregorMutater(name -> compiled.find(name.replace('/', '.')), any -> true, mutators.all());
        assertThat(all(compiled)).hasSizeGreaterThan(5);
        for (Mutation mutation : all(compiled)) {
            MethodId method = mutation.method();
            byte[] ours = mutations.apply(mutation);
            byte[] pits = pit.getMutation(new MutationIdentifier(
                            Location.location(
                                    ClassName.fromString(method.className()), method.name(), method.descriptor()),
                            mutation.indexes(),
                            mutators.named(mutation.mutator()).getGloballyUniqueId()))
                    .getBytes();

            assertThat(read(ours).methods).hasSize(1);
            assertThat(text(ours, method))
                    .as(mutation.toString())
                    .isEqualTo(text(pits, method))
                    .isNotEqualTo(text(compiled.classes().get(method.className()), method))
                    .contains("LINENUMBER " + mutation.line());
            assertThat(mutation.change(mutations.edit(mutation, List.of()))).isNotBlank();
            assertVerifies(spliced(compiled, method, ours), method.className());
        }
    }

    private static void assertVerifies(Compiled compiled, String className) throws ClassNotFoundException {
        assertThat(compiled.load(className).getDeclaredMethods()).isNotNull();
    }

    static Compiled spliced(Compiled compiled, MethodId method, byte[] mutant) {
        ClassNode whole = read(compiled.classes().get(method.className()));
        whole.methods.set(whole.methods.indexOf(methodOf(whole, method)), methodOf(read(mutant), method));
        ClassWriter writer = new ClassWriter(0);
        whole.accept(writer);
        Map<String, byte[]> classes = new HashMap<>(compiled.classes());
        classes.put(method.className(), writer.toByteArray());
        return new Compiled(classes);
    }

    static List<Mutation> all(Compiled compiled) {
        Mutations mutations = new Mutations(compiled);
        return compiled.classes().keySet().stream()
                .flatMap(name -> mutations.find(name, compiled.methods(name)).stream())
                .toList();
    }

    private List<String> mutatorsOn(int line) {
        return all(sample).stream()
                .filter(mutation -> mutation.line() == line)
                .map(Mutation::mutator)
                .toList();
    }

    private static String text(byte[] classFile, MethodId method) {
        Textifier text = new Textifier();
        methodOf(read(classFile), method).accept(new TraceMethodVisitor(text));
        return text.getText().toString();
    }

    private static MethodNode methodOf(ClassNode owner, MethodId method) {
        return owner.methods.stream()
                .filter(node -> node.name.equals(method.name()) && node.desc.equals(method.descriptor()))
                .findFirst()
                .orElseThrow();
    }

    private static ClassNode read(byte[] classFile) {
        ClassNode node = new ClassNode();
        new ClassReader(classFile).accept(node, 0);
        return node;
    }
}
