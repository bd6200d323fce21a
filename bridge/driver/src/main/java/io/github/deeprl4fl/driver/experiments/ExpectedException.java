package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.driver.classes.MethodId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** An exception that a failing test catches or names, and so may be waiting for. */
record ExpectedException(String type, String constructor) {
    private static final int MOST = 2;
    private static final String EXCEPTION = "java/lang/Exception";

    static List<ExpectedException> ofAll(Collection<MethodId> tests, Types types) {
        Map<String, Set<String>> methodsOfClass = new TreeMap<>();
        for (MethodId test : tests) {
            for (ClassNode type : types.hierarchy(test.className().replace('.', '/'))) {
                if (type.methods.stream().anyMatch(method -> method.name.equals(test.name()))) {
                    methodsOfClass
                            .computeIfAbsent(type.name, any -> new HashSet<>())
                            .add(test.name());
                }
            }
        }
        return methodsOfClass.entrySet().stream()
                .flatMap(own -> types.withCode(own.getKey()).stream()
                        .flatMap(type -> type.methods.stream())
                        .filter(method -> own.getValue().contains(method.name)))
                .flatMap(method -> classesNamedBy(method).stream())
                .distinct()
                .filter(name -> name.startsWith("java/") || types.isProjects(name))
                .filter(name -> !name.equals(EXCEPTION) && types.isA(name, EXCEPTION))
                .flatMap(name -> types.outline(name).flatMap(ExpectedException::of).stream())
                .limit(MOST)
                .toList();
    }

    /** In a {@code catch}, as an argument of {@code assertThrows}, or in {@code @Test(expected = ...)}. */
    private static List<String> classesNamedBy(MethodNode test) {
        List<Object> values = new ArrayList<>();
        for (AnnotationNode annotation :
                Objects.requireNonNullElse(test.visibleAnnotations, List.<AnnotationNode>of())) {
            for (Object value : Objects.requireNonNullElse(annotation.values, List.of())) {
                values.addAll(value instanceof List<?> several ? several : List.of(value));
            }
        }
        for (AbstractInsnNode node : test.instructions) {
            if (node instanceof LdcInsnNode constant) {
                values.add(constant.cst);
            }
        }
        Stream<String> named =
                values.stream().filter(Type.class::isInstance).map(type -> ((Type) type).getInternalName());
        Stream<String> caught =
                test.tryCatchBlocks.stream().map(block -> block.type).filter(Objects::nonNull);
        return Stream.concat(named, caught).toList();
    }

    private static Optional<ExpectedException> of(ClassNode type) {
        if ((type.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT)) != Opcodes.ACC_PUBLIC) {
            return Optional.empty();
        }
        return type.methods.stream()
                .filter(method -> method.name.equals("<init>") && (method.access & Opcodes.ACC_PUBLIC) != 0)
                .map(method -> method.desc)
                .min(Comparator.comparingInt(Type::getArgumentCount))
                .map(constructor -> new ExpectedException(type.name, constructor));
    }
}
