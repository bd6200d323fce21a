package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Recovers the methods that the programmer wrote from the compiled ones, without parsing the source. */
final class SourceMethods {
    private static final String LAMBDA = "lambda$";
    private static final Map<String, String> INITIALIZERS =
            Map.of("new", "<init>", "_init_", "<init>", "static", "<clinit>");
    private static final Pattern LOCAL_CLASS = Pattern.compile("(.+?)\\$(\\p{Ll}.*)");

    private SourceMethods() {}

    /** A line id belongs to one method at most. */
    record Method(String name, BitSet lines) {}

    private record Declared(Code.Method compiled, BitSet lines) {}

    /** The method that a compiled one may be a piece of. */
    private record Host(String className, String name) {}

    static List<Method> of(Code code) {
        Map<Integer, List<Code.Method>> byFile =
                code.methods().stream().collect(Collectors.groupingBy(Code.Method::file));
        List<Method> methods = new ArrayList<>();
        int firstId = 0;
        for (int index = 0; index < code.files().size(); index++) {
            Code.SourceFile file = code.files().get(index);
            List<Declared> declared = withPiecesFoldedIn(byFile.getOrDefault(index, List.of()));
            BitSet free = writtenLines(file, firstId);
            firstId += file.lines().length;
            for (Declared method : declared) {
                method.lines().and(free);
                free.andNot(method.lines());
                methods.add(new Method(name(method.compiled(), isKotlin(file)), method.lines()));
            }
            // An import may know no methods, and then the file stands in for them.
            methods.add(new Method(file.path(), free));
        }
        methods.removeIf(method -> method.lines().isEmpty());
        return methods;
    }

    /** Other tools, and older records, keep the numbers past a file's end that Kotlin gives to inlined code. */
    private static BitSet writtenLines(Code.SourceFile file, int firstId) {
        long last = isKotlin(file) && file.text() != null ? file.text().lines().count() : Long.MAX_VALUE;
        BitSet written = new BitSet();
        written.set(
                firstId,
                firstId
                        + (int) Arrays.stream(file.lines())
                                .filter(number -> number <= last)
                                .count());
        return written;
    }

    private static boolean isKotlin(Code.SourceFile file) {
        return file.path().endsWith(".kt");
    }

    private static List<Declared> withPiecesFoldedIn(List<Code.Method> compiled) {
        List<Declared> declared = new ArrayList<>();
        List<Declared> pieces = new ArrayList<>();
        for (Code.Method method : compiled) {
            (hostOf(method).isPresent() ? pieces : declared)
                    .add(new Declared(method, method.lines().toBitSet()));
        }
        List<Declared> homeless = new ArrayList<>();
        for (Declared piece : pieces) {
            Host host = hostOf(piece.compiled()).orElseThrow();
            // Of several overloads, a lambda is in the last to start before it, and a default in the first after it.
            int direction = piece.compiled().name().endsWith("$default") ? -1 : 1;
            ToIntFunction<Declared> distance = method ->
                    direction * (piece.lines().nextSetBit(0) - method.lines().nextSetBit(0));
            declared.stream()
                    .filter(method -> host.equals(new Host(
                            method.compiled().className(),
                            plainName(method.compiled().name()))))
                    .filter(method -> distance.applyAsInt(method) >= 0)
                    .min(Comparator.comparingInt(distance))
                    .ifPresentOrElse(method -> method.lines().or(piece.lines()), () -> homeless.add(piece));
        }
        declared.addAll(homeless);
        return declared;
    }

    /**
     * javac calls a lambda in {@code total} {@code lambda$total$0}. Kotlin calls it {@code total$lambda$0} or makes a
     * class {@code Cart$total$1} of it, and puts default arguments in {@code total$default}.
     */
    private static Optional<Host> hostOf(Code.Method method) {
        String name = method.name();
        if (name.startsWith(LAMBDA)) {
            String host = plainName(name.substring(LAMBDA.length()));
            return Optional.of(new Host(method.className(), INITIALIZERS.getOrDefault(host, host)));
        }
        if (name.contains("$lambda") || name.endsWith("$default")) {
            return Optional.of(
                    new Host(method.className(), INITIALIZERS.getOrDefault(plainName(name), plainName(name))));
        }
        Matcher local = LOCAL_CLASS.matcher(method.className());
        return local.matches() ? Optional.of(new Host(local.group(1), plainName(local.group(2)))) : Optional.empty();
    }

    /** Kotlin adds the module to the name of an internal function, and a hash to one that takes a value class. */
    private static String plainName(String name) {
        return name.replaceFirst("(?<=.)[$-].*", "");
    }

    private static String name(Code.Method method, boolean kotlin) {
        String owner = method.className().replace('$', '.');
        if (method.name().equals("<clinit>")) {
            return owner + ".<static initializer>";
        }
        String name = method.name().equals("<init>") ? Words.simpleName(owner) : method.name();
        return owner + "." + (kotlin ? plainName(name) : name) + "(" + parameters(method.descriptor()) + ")";
    }

    private static String parameters(String descriptor) {
        try {
            return MethodTypeDesc.ofDescriptor(descriptor).parameterList().stream()
                    .map(ClassDesc::displayName)
                    .map(Words::simpleName)
                    .collect(Collectors.joining(", "));
        } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
            return "...";
        }
    }
}
