package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.TestName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/** Names a Platform test after its method and its row, since display names are neither unique nor stable. */
final class PlatformNames {
    private static final Pattern ROW_IN_ID = Pattern.compile(":#?(\\d+)\\]");
    private static final Pattern QUALIFIER = Pattern.compile("[\\p{L}\\d_.$]*[.$]");
    private static final String PRIMITIVE_CODES = "ZBCSIJFD";
    private static final String[] PRIMITIVES = {"boolean", "byte", "char", "short", "int", "long", "float", "double"};

    private PlatformNames() {}

    /** @param around the display names of the containers between its class and the test, outermost first */
    static TestName of(TestIdentifier test, String className, MethodSource method, List<String> around, boolean group) {
        String id = test.getUniqueId();
        String legacy = test.getLegacyReportingName();
        List<String> aliases = Arrays.asList(legacy, test.getDisplayName());
        if (method == null) {
            String name =
                    group ? TestName.ofClass(className).name : className + "." + title(around, test.getDisplayName());
            return new TestName(id, className, "", name, aliases, group);
        }
        String types = method.getMethodParameterTypes() == null ? "" : method.getMethodParameterTypes();
        StringBuilder name = new StringBuilder(method.getClassName() + "." + method.getMethodName());
        // A Spock feature is a sentence, and its parameters are the columns of its table.
        if (!PlatformIds.isOfEngine(id, "spock")) {
            name.append('(').append(simpleNames(types)).append(')');
        }
        if (PlatformIds.isOfEngine(id, "junit-vintage") && legacy.startsWith(method.getMethodName() + "[")) {
            name.append(legacy.substring(method.getMethodName().length()));
        }
        for (Matcher row = ROW_IN_ID.matcher(id); row.find(); ) {
            name.append('[').append(row.group(1)).append(']');
        }
        return new TestName(id, method.getClassName(), method.getMethodName(), name.toString(), aliases, group);
    }

    /** What follows the class in the name of a test that is no method. */
    static String titleOf(TestDescriptor test) {
        List<String> around = new ArrayList<>();
        TestDescriptor node = test;
        while (!(node.getSource().orElse(null) instanceof ClassSource)
                && node.getParent().isPresent()) {
            if (node != test && !PlatformIds.isEngine(node.getUniqueId().toString())) {
                around.add(0, node.getDisplayName());
            }
            node = node.getParent().get();
        }
        return title(around, test.getDisplayName());
    }

    /** Cucumber calls a row "Example #1.2", unless it is told to put the feature and the scenario before that itself. */
    private static String title(List<String> around, String own) {
        return Stream.concat(around.stream().filter(outer -> !own.contains(outer + " - ")), Stream.of(own))
                .collect(Collectors.joining(" - "));
    }

    private static String simpleNames(String types) {
        if (types.isEmpty()) {
            return types;
        }
        return Stream.of(types.split(", "))
                .map(type -> QUALIFIER.matcher(asInSource(type)).replaceAll(""))
                .collect(Collectors.joining(", "));
    }

    /** The Platform writes an array as {@code Class.getName} does: {@code [[I}, or {@code [Ljava.lang.String;}. */
    private static String asInSource(String type) {
        if (!type.startsWith("[")) {
            return type;
        }
        String element = type.substring(1);
        int primitive = element.length() == 1 ? PRIMITIVE_CODES.indexOf(element) : -1;
        return (primitive < 0 ? asInSource(element.replaceFirst("^L(.*);$", "$1")) : PRIMITIVES[primitive]) + "[]";
    }
}
