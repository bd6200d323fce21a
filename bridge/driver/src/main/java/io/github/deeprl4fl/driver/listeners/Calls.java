package io.github.deeprl4fl.driver.listeners;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * What a listener calls in its own jar or folder. Beyond that lie the servers and databases that it may start for the
 * tests, whose files and connections are not results.
 */
final class Calls {
    private final ClassNode listener;
    private final Libraries libraries;
    private final String home;
    private final List<String> supertypes;
    private final Map<String, Optional<ClassNode>> neighbours = new HashMap<>();

    Calls(ClassNode listener, Libraries libraries) {
        this.listener = listener;
        this.libraries = libraries;
        home = libraries.homeOf(listener.name);
        supertypes =
                libraries.supertypes(listener.superName, listener.interfaces).toList();
        neighbours.put(listener.name, Optional.of(listener));
    }

    /** Its own and inherited methods. */
    List<MethodNode> methodsOfListener() {
        return methodsOf(listener.name).toList();
    }

    /** The methods themselves, and all that they reach through those that may be entered. */
    Set<MethodNode> from(Collection<MethodNode> starts, Predicate<MethodNode> mayEnter) {
        Set<MethodNode> reached = new LinkedHashSet<>(starts);
        Deque<MethodNode> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            for (AbstractInsnNode instruction : open.remove().instructions) {
                targetsOf(instruction).filter(mayEnter).filter(reached::add).forEach(open::add);
            }
        }
        return reached;
    }

    /** With those in lambdas and method references, as {@code owner.name(parameters)result}. */
    static List<String> in(AbstractInsnNode instruction) {
        List<String> calls = new ArrayList<>();
        if (instruction instanceof MethodInsnNode call) {
            calls.add(call.owner + "." + call.name + call.desc);
        } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            for (Object argument : dynamic.bsmArgs) {
                if (argument instanceof Handle handle) {
                    calls.add(handle.getOwner() + "." + handle.getName() + handle.getDesc());
                }
            }
        }
        return calls;
    }

    private Stream<MethodNode> targetsOf(AbstractInsnNode instruction) {
        // An inner class is mostly a handler that something else calls.
        if (instruction instanceof TypeInsnNode made
                && made.getOpcode() == Opcodes.NEW
                && made.desc.startsWith(listener.name + "$")) {
            return methodsOf(made.desc);
        }
        return in(instruction).stream().flatMap(call -> {
            String signature = call.substring(call.indexOf('.') + 1);
            String owner = call.substring(0, call.indexOf('.'));
            boolean mayBeOverridden = instruction.getOpcode() == Opcodes.INVOKEVIRTUAL && supertypes.contains(owner);
            return methodsOf(mayBeOverridden ? listener.name : owner)
                    .filter(method -> signature.equals(method.name + method.desc))
                    .limit(1);
        });
    }

    private Stream<MethodNode> methodsOf(String className) {
        return neighbours
                .computeIfAbsent(
                        className,
                        name -> libraries.homeOf(name).equals(home) ? libraries.find(name) : Optional.empty())
                .stream()
                .flatMap(type -> Stream.concat(type.methods.stream(), methodsOf(type.superName)));
    }
}
