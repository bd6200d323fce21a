package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.record.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Calls another method of the same class, which takes and returns the same types. */
final class SiblingMethod extends Experiment {
    private final String from;
    private final String to;
    private final int opcode;

    private SiblingMethod(String from, String to, int opcode) {
        this.from = from;
        this.to = to;
        this.opcode = opcode;
    }

    static List<SiblingMethod> of(MethodInsnNode call, Body body, Types types) {
        boolean callsSuper = call.getOpcode() == Opcodes.INVOKESPECIAL && !call.owner.equals(body.owner.name);
        if (callsSuper || call.name.equals("<init>")) {
            return List.of();
        }
        List<SiblingMethod> siblings = new ArrayList<>();
        List<Member> members = Member.withDescriptorOf(call, types);
        members.stream()
                .filter(called -> called.method.name.equals(call.name))
                .filter(called -> (called.method.access & Opcodes.ACC_SYNTHETIC) == 0)
                .findFirst()
                .ifPresent(called -> members.stream()
                        .filter(other -> other.canStandFor(called, body) && isAllowed(called, other, types))
                        .filter(other -> !other.has(Opcodes.ACC_PRIVATE) || call.owner.equals(body.owner.name))
                        .forEach(other ->
                                siblings.add(new SiblingMethod(call.name, other.method.name, other.opcode(call)))));
        return siblings;
    }

    /** What a project's class inherits from the JDK or a library is not the project's. */
    private static boolean isAllowed(Member called, Member other, Types types) {
        return types.isProjects(called.owner.name) && types.isProjects(other.owner.name)
                || called.owner == other.owner
                        && PureMethods.areSiblings(called.owner.name, called.method.name, other.method.name);
    }

    record Member(ClassNode owner, MethodNode method) {
        /** One for each name: the one that a call would find. */
        static List<Member> withDescriptorOf(MethodInsnNode call, Types types) {
            Map<String, Member> byName = new TreeMap<>();
            for (ClassNode type : types.hierarchy(call.owner)) {
                boolean passesStaticsOn = (type.access & Opcodes.ACC_INTERFACE) == 0 || type.name.equals(call.owner);
                type.methods.stream()
                        .filter(method -> method.desc.equals(call.desc))
                        .filter(method -> passesStaticsOn || !Types.isStatic(method.access))
                        .forEach(method -> byName.putIfAbsent(method.name, new Member(type, method)));
            }
            return List.copyOf(byName.values());
        }

        boolean canStandFor(Member called, Body body) {
            boolean wouldRecurse = method.name.equals(body.method.name) && method.desc.equals(body.method.desc);
            return this != called
                    && !method.name.startsWith("<")
                    && !wouldRecurse
                    && has(Opcodes.ACC_STATIC) == called.has(Opcodes.ACC_STATIC)
                    && Objects.equals(method.signature, called.method.signature)
                    && called.method.exceptions.containsAll(method.exceptions)
                    && Types.isAccessible(method.access, owner, body.owner);
        }

        int opcode(MethodInsnNode call) {
            if (has(Opcodes.ACC_STATIC)) {
                return Opcodes.INVOKESTATIC;
            }
            return has(Opcodes.ACC_PRIVATE)
                    ? Opcodes.INVOKESPECIAL
                    : call.itf ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        }

        boolean has(int flag) {
            return (method.access & flag) != 0;
        }
    }

    double plausibility() {
        return Names.likeness(from, to);
    }

    @Override
    public String mutator() {
        return "SIBLING_METHOD";
    }

    @Override
    public Edit edit() {
        return Edit.of(Edit.Kind.CHANGE_METHOD).withValues(from, to);
    }

    @Override
    void apply(Body body, AbstractInsnNode at) {
        MethodInsnNode call = (MethodInsnNode) at;
        call.name = to;
        call.setOpcode(opcode);
    }
}
