package io.github.deeprl4fl.driver.replay;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The annotations by which test classes ask for a shared context, such as {@code @SpringBootTest}. */
final class ContextAnnotations {
    /** Languages and test frameworks mark classes that have nothing in common. */
    private static final Pattern MEANINGLESS =
            Pattern.compile("L(java|kotlin|groovy|scala|spock|org/(junit|testng|spockframework)|io/qameta)/.*");

    private final ClassBytes classes;
    private final Map<String, Set<String>> known = new HashMap<>();

    ContextAnnotations(ClassBytes classes) {
        this.classes = classes;
    }

    /** With those that it inherits. */
    Set<String> of(String className) {
        if (!known.containsKey(className)) {
            Set<String> annotations = new HashSet<>();
            known.put(className, annotations);
            classes.find(className).ifPresent(bytes -> read(bytes, annotations));
        }
        return known.get(className);
    }

    private void read(byte[] classFile, Set<String> annotations) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.SKIP_CODE);
        if (type.visibleAnnotations != null) {
            type.visibleAnnotations.stream()
                    .map(annotation -> annotation.desc)
                    .filter(MEANINGLESS.asMatchPredicate().negate())
                    .forEach(annotations::add);
        }
        if (type.superName != null && !type.superName.startsWith("java/")) {
            annotations.addAll(of(type.superName.replace('/', '.')));
        }
    }
}
