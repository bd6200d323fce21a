package io.github.deeprl4fl.driver.classes;

import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Tells apart the kinds of method that Kotlin's compiler makes. */
final class KotlinCode {
    private static final Pattern ACCESSOR = Pattern.compile("(get|set|is)\\P{Ll}.*");

    private KotlinCode() {}

    /** Default arguments, the body of an open suspending function, and a function with a reified type parameter. */
    static boolean isWrittenThoughSynthetic(MethodNode method) {
        return (method.access & Opcodes.ACC_BRIDGE) == 0
                && (fillsInDefaults(method.name, method.desc)
                        || method.name.endsWith("$suspendImpl")
                        || method.name.contains("$lambda")
                        || isInlineFunction(method, line -> false));
    }

    static boolean fillsInDefaults(String name, String descriptor) {
        return name.endsWith("$default") || descriptor.endsWith("ILkotlin/jvm/internal/DefaultConstructorMarker;)V");
    }

    /** Such a method has the line of its property, which would then seem to run whenever the property is read. */
    static boolean isDefaultAccessor(MethodNode method, Set<Integer> numbers, IntPredicate declaresProperty) {
        return numbers.size() == 1
                && ACCESSOR.matcher(method.name).matches()
                && !method.name.contains("$lambda")
                && declaresProperty.test(numbers.iterator().next());
    }

    /** The compiler marks an inline function's body, and each copy of it, with a variable that has its name. */
    static boolean isInlineFunction(MethodNode method, IntPredicate isInlined) {
        return method.localVariables != null
                && method.localVariables.stream()
                        .anyMatch(local -> local.name.startsWith("$i$f$")
                                && method.name.startsWith(local.name.substring("$i$f$".length()))
                                && !isInlined.test(lineOf(next(local.start))));
    }

    /** 0 where it has none. */
    static int lineOf(AbstractInsnNode instruction) {
        for (AbstractInsnNode at = instruction; at != null; at = at.getPrevious()) {
            if (at instanceof LineNumberNode number) {
                return number.line;
            }
        }
        return 0;
    }

    /** The next real instruction, or null. */
    static AbstractInsnNode next(AbstractInsnNode node) {
        AbstractInsnNode at = node == null ? null : node.getNext();
        while (at != null && at.getOpcode() < 0) {
            at = at.getNext();
        }
        return at;
    }

    /** The real instruction before, or null. */
    static AbstractInsnNode previous(AbstractInsnNode node) {
        AbstractInsnNode at = node == null ? null : node.getPrevious();
        while (at != null && at.getOpcode() < 0) {
            at = at.getPrevious();
        }
        return at;
    }
}
