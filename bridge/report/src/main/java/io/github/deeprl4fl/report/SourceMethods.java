package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.Code;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Recovers the methods that the programmer wrote from the compiled ones, without parsing the source. */
final class SourceMethods {
    private static final String LAMBDA = "lambda$";

    private SourceMethods() {}

    /** Every line id belongs to exactly one method. */
    record Method(String name, BitSet lines) {}

    private record Declared(Code.Method compiled, BitSet lines) {}

    static List<Method> of(Code code) {
        Map<Integer, List<Code.Method>> byFile =
                code.methods().stream().collect(Collectors.groupingBy(Code.Method::file));
        List<Method> methods = new ArrayList<>();
        int firstId = 0;
        for (int index = 0; index < code.files().size(); index++) {
            Code.SourceFile file = code.files().get(index);
            BitSet free = new BitSet();
            free.set(firstId, firstId + file.lines().length);
            firstId += file.lines().length;
            for (Declared method : withLambdasFoldedIn(byFile.getOrDefault(index, List.of()))) {
                method.lines().and(free);
                free.andNot(method.lines());
                methods.add(new Method(name(method.compiled()), method.lines()));
            }
            // An import may know no methods, and then the file stands in for them.
            methods.add(new Method(file.path(), free));
        }
        methods.removeIf(method -> method.lines().isEmpty());
        return methods;
    }

    private static List<Declared> withLambdasFoldedIn(List<Code.Method> compiled) {
        List<Declared> declared = new ArrayList<>();
        List<Declared> lambdas = new ArrayList<>();
        for (Code.Method method : compiled) {
            (method.name().startsWith(LAMBDA) ? lambdas : declared)
                    .add(new Declared(method, method.lines().toBitSet()));
        }
        for (Declared lambda : lambdas) {
            declared.stream()
                    .filter(method -> couldEnclose(method, lambda))
                    .max(Comparator.comparingInt(method -> method.lines().nextSetBit(0)))
                    .ifPresentOrElse(method -> method.lines().or(lambda.lines()), () -> declared.add(lambda));
        }
        return declared;
    }

    private static boolean couldEnclose(Declared method, Declared lambda) {
        String name = method.compiled().name().replace("<init>", "new").replace("<clinit>", "static");
        return method.compiled().className().equals(lambda.compiled().className())
                && lambda.compiled().name().startsWith(LAMBDA + name + "$")
                && method.lines().nextSetBit(0) <= lambda.lines().nextSetBit(0);
    }

    private static String name(Code.Method method) {
        String owner = method.className().replace('$', '.');
        if (method.name().equals("<clinit>")) {
            return owner + ".<static initializer>";
        }
        String name = method.name().equals("<init>") ? Words.simpleName(owner) : method.name();
        return owner + "." + name + "(" + parameters(method.descriptor()) + ")";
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
