package io.github.deeprl4fl.bench.peer;

import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Mutant;
import io.github.deeprl4fl.record.Outcome;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.TestCase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pitest.mutationtest.engine.gregor.MethodMutatorFactory;
import org.pitest.mutationtest.engine.gregor.config.Mutator;

/** Names mutants and tests alike, whether they come from a record or from PIT. A cell is a pair of them. */
public final class Cells {
    static final List<String> MUTATORS = List.of(
            "CONDITIONALS_BOUNDARY",
            "CONSTRUCTOR_CALLS",
            "INCREMENTS",
            "INLINE_CONSTS",
            "INVERT_NEGS",
            "MATH",
            "NEGATE_CONDITIONALS",
            "NON_VOID_METHOD_CALLS",
            "REMOVE_CONDITIONALS",
            "REMOVE_INCREMENTS",
            "REMOVE_SWITCH",
            "RETURNS",
            "VOID_METHOD_CALLS",
            "EXPERIMENTAL_ARGUMENT_PROPAGATION",
            "EXPERIMENTAL_MEMBER_VARIABLE",
            "EXPERIMENTAL_SWITCH");

    private static final Map<String, String> MUTATOR_NAMES = mutatorNames();
    private static final Pattern JUPITER =
            Pattern.compile("\\[class:([^]]+)]((?:/\\[nested-class:[^]]+])*)/\\[[\\w-]+:([^(]+)\\([^)]*\\)](.*)");
    private static final Pattern JUNIT_4 = Pattern.compile("(.+)\\(([\\w.$]+)\\)");

    public record Key(String className, String method, String mutator, int index) {
        static Key ofPit(String className, String method, String mutatorId, int index) {
            return new Key(className, method, MUTATOR_NAMES.get(mutatorId), index);
        }
    }

    private Cells() {}

    /** The outcomes of the tests that pass on the unchanged code. PIT can run no others. */
    public static Map<Key, Map<String, Outcome>> ofPassingTests(RunRecord record) {
        Map<Key, Map<String, Outcome>> cells = new HashMap<>();
        for (Mutant mutant : record.mutants()) {
            Map<String, Outcome> byTest = new HashMap<>();
            for (Mutant.Run run : mutant.runs()) {
                TestCase test = record.tests().get(run.test());
                if (!test.failed()) {
                    byTest.put(test.name().replaceFirst("\\([^)]*\\)", ""), run.outcome());
                }
            }
            Code.Method method = record.code().methods().get(mutant.method());
            String signature = method.name() + method.descriptor();
            cells.put(new Key(method.className(), signature, mutant.mutator(), mutant.index()), byTest);
        }
        return cells;
    }

    /** A record's name for the test, less the parameter types. An unknown form stays as it is, and matches nothing. */
    static String testOfPit(String name) {
        Matcher jupiter = JUPITER.matcher(name);
        if (jupiter.find()) {
            return jupiter.group(1)
                    + jupiter.group(2).replaceAll("/\\[nested-class:([^]]+)]", "\\$$1")
                    + "." + jupiter.group(3)
                    + jupiter.group(4).replaceAll("/\\[[\\w-]+:#", "[");
        }
        Matcher junit4 = JUNIT_4.matcher(name);
        return junit4.matches() ? junit4.group(1) : name;
    }

    private static Map<String, String> mutatorNames() {
        Map<String, String> names = new HashMap<>();
        for (MethodMutatorFactory factory : Mutator.fromStrings(MUTATORS)) {
            String id = factory.getGloballyUniqueId();
            boolean numbered = id.contains("RemoveSwitchMutator");
            names.put(id, numbered ? "REMOVE_SWITCH" + id.substring(id.lastIndexOf('_')) : factory.getName());
        }
        return names;
    }
}
