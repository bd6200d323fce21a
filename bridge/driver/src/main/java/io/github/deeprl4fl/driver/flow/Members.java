package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.agent.flow.Heap;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the declarations that instructions refer to, among the project's classes and its tests. */
final class Members {
    record Method(ClassNode owner, MethodNode node) {}

    private record Field(ClassNode owner, FieldNode node) {}

    private final Predicate<String> isOwn;
    private final ClassBytes classes;
    private final Map<String, Optional<ClassNode>> types = new HashMap<>();
    private final Map<Integer, String> fieldNames = new ConcurrentHashMap<>();

    /** @param isOwn takes a binary name */
    Members(Predicate<String> isOwn, ClassBytes classes) {
        this.isOwn = isOwn;
        this.classes = classes;
    }

    /** Empty for a library's, even where a class of the project inherits it. */
    Optional<Method> methodOf(MethodInsnNode call) {
        return hierarchy(call.owner)
                .flatMap(type -> type.methods.stream()
                        .filter(method -> method.name.equals(call.name) && method.desc.equals(call.desc))
                        .map(method -> new Method(type, method)))
                .findFirst();
    }

    /** The nearest superclass that is not the project's, or the class itself. */
    String libraryClassOf(String name) {
        return type(name).map(own -> libraryClassOf(own.superName)).orElse(name);
    }

    int keyOf(FieldInsnNode access) {
        String owner = fieldOf(access).map(field -> field.owner().name).orElse(access.owner);
        int key = Heap.keyOf(owner.replace('/', '.'), access.name);
        fieldNames.put(key, access.name);
        return key;
    }

    /** Null for a key that was never given out. */
    String nameOf(int key) {
        return fieldNames.get(key);
    }

    /** A library's static fields count as constants, since its writes are not seen. */
    boolean isConstant(FieldInsnNode access) {
        return access.getOpcode() == Opcodes.GETSTATIC
                && fieldOf(access)
                        .map(field -> (field.node().access & Opcodes.ACC_FINAL) != 0)
                        .orElse(true);
    }

    private Optional<Field> fieldOf(FieldInsnNode access) {
        return hierarchy(access.owner)
                .flatMap(type -> type.fields.stream()
                        .filter(field -> field.name.equals(access.name))
                        .map(field -> new Field(type, field)))
                .findFirst();
    }

    private Stream<ClassNode> hierarchy(String name) {
        return type(name).stream()
                .flatMap(type -> Stream.concat(
                        Stream.of(type),
                        Stream.concat(Stream.of(type.superName), type.interfaces.stream())
                                .flatMap(this::hierarchy)));
    }

    private Optional<ClassNode> type(String name) {
        return types.computeIfAbsent(
                name,
                any -> Optional.of(name.replace('/', '.'))
                        .filter(isOwn)
                        .flatMap(classes::find)
                        .filter(bytes -> ClassOutline.whyTooNew(bytes).isEmpty())
                        .map(bytes -> {
                            ClassNode type = new ClassNode();
                            new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
                            return type;
                        }));
    }
}
