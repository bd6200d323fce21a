package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** The declarations of classes, by internal name. */
final class Types {
    private static final String OBJECT = "java/lang/Object";

    /** What code can delete, overwrite or connect to. A test that is not confined must not meet another of these. */
    private static final Set<String> RESOURCES = Set.of(
            "Ljava/io/File;",
            "Ljava/nio/file/Path;",
            "Ljava/net/URI;",
            "Ljava/net/URL;",
            "Ljava/net/InetAddress;",
            "Ljava/net/SocketAddress;",
            "Ljava/net/InetSocketAddress;");

    private final ClassBytes classes;
    private final Predicate<String> isProjectClass;
    private final Map<String, Optional<ClassNode>> outlines = new HashMap<>();

    Types(ClassBytes classes, Predicate<String> isProjectClass) {
        this.classes = classes;
        this.isProjectClass = isProjectClass;
    }

    Optional<ClassNode> outline(String name) {
        return outlines.computeIfAbsent(name, any -> read(name, ClassReader.SKIP_CODE));
    }

    Optional<ClassNode> withCode(String name) {
        return read(name, ClassReader.SKIP_FRAMES);
    }

    private Optional<ClassNode> read(String name, int flags) {
        try {
            return classes.find(name.replace('/', '.')).map(bytes -> {
                ClassNode type = new ClassNode();
                new ClassReader(bytes).accept(type, flags);
                return type;
            });
        } catch (IllegalArgumentException tooNew) {
            return Optional.empty();
        }
    }

    boolean isProjects(String name) {
        return isProjectClass.test(name.replace('/', '.'));
    }

    /** The class itself, its superclasses and then the interfaces, as far as they are found. */
    List<ClassNode> hierarchy(String name) {
        List<ClassNode> all = new ArrayList<>();
        for (Optional<ClassNode> next = outline(name); next.isPresent() && !all.contains(next.get()); ) {
            all.add(next.get());
            next = Optional.ofNullable(next.get().superName).flatMap(this::outline);
        }
        for (int done = 0; done < all.size(); done++) {
            for (String implemented : all.get(done).interfaces) {
                outline(implemented).filter(type -> !all.contains(type)).ifPresent(all::add);
            }
        }
        return all;
    }

    boolean isA(String name, String supertype) {
        return hierarchy(name).stream().anyMatch(type -> type.name.equals(supertype));
    }

    String commonSuperclass(String one, String other) {
        Set<String> ofOther = Set.copyOf(superclasses(other));
        return superclasses(one).stream().filter(ofOther::contains).findFirst().orElse(OBJECT);
    }

    private List<String> superclasses(String name) {
        List<String> chain = new ArrayList<>();
        for (String next = name; next != null && !chain.contains(next); ) {
            chain.add(next);
            next = outline(next).orElseThrow().superName;
        }
        return chain;
    }

    /** Leaves out what only a subclass or a nested class may use. */
    static boolean isAccessible(int access, ClassNode declaring, ClassNode user) {
        if ((access & Opcodes.ACC_SYNTHETIC) != 0) {
            return false;
        }
        return (access & Opcodes.ACC_PRIVATE) != 0
                ? declaring.name.equals(user.name)
                : (access & Opcodes.ACC_PUBLIC) != 0
                        || packageOf(declaring.name).equals(packageOf(user.name));
    }

    private static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    static boolean isStatic(int access) {
        return (access & Opcodes.ACC_STATIC) != 0;
    }

    static boolean isResource(String descriptor) {
        return RESOURCES.contains(descriptor.replace("[", ""));
    }

    static String simpleName(String name) {
        return name.replaceFirst(".*[/$]", "");
    }
}
