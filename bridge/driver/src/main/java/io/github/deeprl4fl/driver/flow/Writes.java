package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.agent.flow.Skips;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** What instructions may write, themselves or in the project's methods that they call. */
final class Writes {
    /** How many calls deep a write is looked for. */
    private static final int DEPTH = 4;

    /** As {@link Skips} has them. */
    record Target(int variable, int key) {
        boolean needsItsObject() {
            return variable != Skips.ANY_OBJECT && key != Skips.VARIABLE;
        }
    }

    private record Asked(MethodNode method, int depth) {}

    private final Members members;
    private final Map<Asked, Set<Target>> summaries = new HashMap<>();
    private final Map<MethodNode, List<Frame<BasicValue>>> analysed = new HashMap<>();
    private final Map<String, LibraryCall> libraryCalls = new HashMap<>();

    Writes(Members members) {
        this.members = members;
    }

    LibraryCall libraryCall(MethodInsnNode call) {
        String key = call.owner + "." + call.name + call.desc
                + (call.getPrevious() == null ? 0 : call.getPrevious().getOpcode() == Opcodes.ICONST_0);
        return libraryCalls.computeIfAbsent(key, any -> LibraryCall.of(call, members.libraryClassOf(call.owner)));
    }

    List<Target> of(AbstractInsnNode instruction, Frame<BasicValue> frame) {
        if (instruction instanceof IincInsnNode increment) {
            return List.of(new Target(increment.var, Skips.VARIABLE));
        }
        if (instruction instanceof VarInsnNode store && store.getOpcode() >= Opcodes.ISTORE) {
            return List.of(new Target(store.var, Skips.VARIABLE));
        }
        List<Target> targets = new ArrayList<>();
        visit(instruction, frame, DEPTH, (object, key) -> targetIn(object, key).ifPresent(targets::add));
        return targets;
    }

    /** A change to the collection in a field counts as a write of that field, which any use of it reads first. */
    private Optional<Target> targetIn(Reference object, int key) {
        int variable = object == null || object.variable == Reference.NO_VARIABLE ? Skips.ANY_OBJECT : object.variable;
        if (object != null && object.field != null) {
            return Optional.of(
                    key == Skips.CONTENTS
                            ? new Target(variable, members.keyOf(object.field))
                            : new Target(Skips.ANY_OBJECT, key));
        }
        boolean isLost =
                variable == Skips.ANY_OBJECT && (key == Skips.CONTENTS || object != null && object.creation != null);
        return isLost ? Optional.empty() : Optional.of(new Target(variable, key));
    }

    /** The visitor gets each object that is written to, or null for any, and a field's key. */
    private void visit(
            AbstractInsnNode instruction, Frame<BasicValue> frame, int depth, ObjIntConsumer<Reference> visitor) {
        int opcode = instruction.getOpcode();
        if (frame == null) {
            return;
        }
        if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
            Reference object = opcode == Opcodes.PUTFIELD ? Reference.onStack(frame, 1) : null;
            visitor.accept(object, members.keyOf((FieldInsnNode) instruction));
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            visitor.accept(Reference.onStack(frame, 2), Skips.CONTENTS);
        } else if (instruction instanceof MethodInsnNode call) {
            int last = Type.getArgumentCount(call.desc) - (MethodFlow.hasReceiver(call) ? 0 : 1);
            Optional<Members.Method> method = members.methodOf(call);
            if (method.isEmpty()) {
                libraryCall(call)
                        .targets()
                        .forEach(position -> visitor.accept(Reference.onStack(frame, last - position), Skips.CONTENTS));
            } else if (depth > 0) {
                List<Integer> parameters = MethodFlow.parameters(method.get().node());
                for (Target target : summaryOf(method.get(), depth - 1)) {
                    int position = parameters.indexOf(target.variable());
                    visitor.accept(position < 0 ? null : Reference.onStack(frame, last - position), target.key());
                }
            }
        }
    }

    /** Without what it writes into objects that it makes itself, which no caller could have read. */
    private Set<Target> summaryOf(Members.Method method, int depth) {
        MethodNode node = method.node();
        Set<Target> summary = summaries.get(new Asked(node, depth));
        if (summary != null) {
            return summary;
        }
        Set<Target> found = new LinkedHashSet<>();
        summaries.put(new Asked(node, depth), found);
        List<Frame<BasicValue>> frames = analysed.computeIfAbsent(node, any -> analyse(method));
        for (int at = 0; at < frames.size(); at++) {
            visit(node.instructions.get(at), frames.get(at), depth, (object, key) -> {
                boolean isNew = object != null
                        && (object.creation != null || node.name.equals("<init>") && object.variable == 0);
                if (!isNew) {
                    targetIn(object, key).ifPresent(found::add);
                }
            });
        }
        return found;
    }

    private static List<Frame<BasicValue>> analyse(Members.Method method) {
        try {
            return Reference.analyse(method.owner().name, method.node());
        } catch (AnalyzerException damaged) {
            return List.of();
        }
    }
}
