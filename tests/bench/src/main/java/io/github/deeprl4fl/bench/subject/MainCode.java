package io.github.deeprl4fl.bench.subject;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** Writes classes from method templates. Each has an {@code audit} that runs its methods and the class before it. */
final class MainCode {
    static final String AUDIT = "audit";
    static final int HIGHEST_LIMIT = 90;

    private static final int METHODS_IN_A_CLASS = 7;
    private static final Pattern NUMBER = Pattern.compile("#N");
    private static final List<String> AREAS = List.of("billing", "stock", "orders", "freight", "returns", "offers");
    private static final List<String> ROLES = List.of("Ledger", "Planner", "Pricer", "Router", "Service");
    private static final String CLASS = """
            package %s;

            import java.util.*;
            import shop.Item;

            public class %s {
            %s    public long audit(List<Item> items, int limit) {
                    if (limit > %d) {
                        limit = %<d;
                    }
                    long digest = limit;
            %s        return digest;
                }
            %s}
            """;

    /** @param methods all but {@code audit}; each takes the items and a limit */
    record Unit(String packageName, String simpleName, List<String> methods, String text) {
        String name() {
            return packageName + "." + simpleName;
        }

        String path(String suffix) {
            return name().replace('.', '/') + suffix + ".java";
        }

        /** It shows only above the highest limit. */
        String textWithFault() {
            return text.replace("limit = " + HIGHEST_LIMIT + ";", "limit = " + (HIGHEST_LIMIT - 1) + ";");
        }
    }

    private MainCode() {}

    /** Whole packages, until there are that many lines. */
    static List<Unit> generate(Shape shape, int lines, Random random) {
        List<String> templates = templates("methods");
        if (shape == Shape.LOOPS) {
            // Two ordinary methods thin the endless mutants of the loops to one in ten.
            templates.subList(2, templates.size()).clear();
            templates.addAll(templates("loops"));
        }
        List<Unit> units = new ArrayList<>();
        long written = 0;
        for (int area = 0; written < lines; area++) {
            String packageName = "shop." + AREAS.get(area % AREAS.size()) + area / AREAS.size();
            for (int role = 0; role < shape.classesInAPackage(); role++) {
                Collections.shuffle(templates, random);
                List<String> methods = templates.stream()
                        .limit(METHODS_IN_A_CLASS)
                        .map(text -> NUMBER.matcher(text).replaceAll(any -> "" + (3 + random.nextInt(28))))
                        .toList();
                Unit unit = unit(packageName, role, methods);
                units.add(unit);
                written += unit.text().lines().count();
            }
        }
        return units;
    }

    private static List<String> templates(String name) {
        return new ArrayList<>(List.of(resource(name).strip().split("\n\n")));
    }

    private static Unit unit(String packageName, int role, List<String> methods) {
        List<String> names = methods.stream().map(MainCode::nameOf).toList();
        StringBuilder calls = new StringBuilder();
        names.forEach(name ->
                calls.append("        digest = digest * 31 + Objects.hashCode(%s(items, limit));\n".formatted(name)));
        String field = "";
        if (role > 0) {
            field = "    private final %s source = new %<s();\n\n".formatted(ROLES.get(role - 1));
            calls.append("        digest += source.audit(items, limit);\n");
        }
        StringBuilder bodies = new StringBuilder();
        methods.forEach(method -> bodies.append('\n').append(method.indent(4)));
        String text = CLASS.formatted(packageName, ROLES.get(role), field, HIGHEST_LIMIT, calls, bodies);
        return new Unit(packageName, ROLES.get(role), names, text);
    }

    /** The word before the first bracket. */
    static String nameOf(String declaration) {
        int bracket = declaration.indexOf('(');
        return declaration.substring(declaration.lastIndexOf(' ', bracket) + 1, bracket);
    }

    static String resource(String name) {
        try (InputStream in = MainCode.class.getResourceAsStream(name + ".txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
