package io.github.deeprl4fl.driver.probes;

import io.github.deeprl4fl.agent.probe.Lines;
import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.driver.classes.Jumps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Connects one method to the agent: its probes, its loops, its entry and its exits. No member is added. */
final class Hooks {
    private static final int EXTRA_STACK = 3;

    private final MethodNode method;
    private final InsnList code;

    Hooks(MethodNode method) {
        this.method = method;
        code = method.instructions;
        method.maxStack += EXTRA_STACK;
    }

    /** Also puts the loop guard before each backward jump. The function gives a probe's line id. */
    void replaceProbes(ToIntFunction<AbstractInsnNode> lineOf) {
        List<Runnable> edits = new ArrayList<>();
        for (AbstractInsnNode instruction : code) {
            int head = Jumps.targets(instruction).stream()
                    .mapToInt(code::indexOf)
                    .min()
                    .orElse(Integer.MAX_VALUE);
            if (GZoltarProbes.startsProbe(instruction)) {
                int line = lineOf.applyAsInt(instruction);
                InsnList hit = line == Lines.NONE ? nothing() : call("hit", "(I)V", line);
                TryCatchBlockNode selfGuarding = handlerThatGuardsItself(instruction);
                edits.add(() -> replaceProbe(instruction, hit, selfGuarding));
            } else if (head < code.indexOf(instruction)) {
                AbstractInsnNode first = code.get(head);
                while (first != instruction && !GZoltarProbes.startsProbe(first)) {
                    first = first.getNext();
                }
                int headLine = first == instruction ? Lines.NONE : lineOf.applyAsInt(first);
                edits.add(() -> code.insertBefore(instruction, call("loop", "(II)V", head, headLine)));
            }
        }
        edits.forEach(Runnable::run);
    }

    private void replaceProbe(AbstractInsnNode probe, InsnList hit, TryCatchBlockNode selfGuarding) {
        for (int left = GZoltarProbes.INSTRUCTIONS - 1; left > 0; left--) {
            code.remove(probe.getNext());
        }
        if (selfGuarding == null) {
            code.insert(probe, hit);
        } else {
            LabelNode earlierEnd = new LabelNode();
            hit.insert(earlierEnd);
            code.insertBefore(selfGuarding.end, hit);
            selfGuarding.end = earlierEnd;
        }
        code.remove(probe);
    }

    /**
     * The handlers of {@code synchronized} and {@code finally} guard their own start. A call there that overflows the
     * stack would be retried for ever, so it has to go after the guarded part.
     */
    private TryCatchBlockNode handlerThatGuardsItself(AbstractInsnNode probe) {
        int at = code.indexOf(probe);
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            int handler = code.indexOf(block.handler);
            if (code.indexOf(block.start) <= handler
                    && handler < at
                    && at < code.indexOf(block.end)
                    && runsStraightOn(probe, block.end)) {
                return block;
            }
        }
        return null;
    }

    private static boolean runsStraightOn(AbstractInsnNode from, AbstractInsnNode to) {
        for (AbstractInsnNode node = from; node != to; node = node.getNext()) {
            int opcode = node.getOpcode();
            if (node instanceof FrameNode
                    || opcode >= Opcodes.IFEQ && opcode <= Opcodes.RETURN
                    || opcode == Opcodes.ATHROW) {
                return false;
            }
        }
        return true;
    }

    void markEntryAndExits(int id, boolean hasFrames) {
        boolean initializer = method.name.equals("<clinit>");
        boolean constructor = method.name.equals("<init>");
        String exit = initializer ? "exitInitializer" : "exit";
        LabelNode guardedFrom = new LabelNode();
        AbstractInsnNode superCall = constructor ? onlySuperCall() : null;
        InsnList entry = atFirstLine();
        for (AbstractInsnNode instruction : code.toArray()) {
            if (instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN) {
                code.insertBefore(instruction, call(exit, "(IZ)V", id, 0));
            }
        }
        entry.add(initializer ? call("enterInitializer", "(I)V", id) : call("enter", "(II)V", id, kind()));
        if (superCall != null) {
            code.insert(superCall, guardedFrom);
        } else {
            entry.add(guardedFrom);
        }
        code.insert(entry);
        // The verifier allows no handler around code in which "this" is not yet constructed.
        if (!constructor || superCall != null) {
            LabelNode handler = new LabelNode();
            code.add(handler);
            if (hasFrames) {
                code.add(new FrameNode(Opcodes.F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"}));
            }
            code.add(call(exit, "(IZ)V", id, 1));
            code.add(new InsnNode(Opcodes.ATHROW));
            method.tryCatchBlocks.add(new TryCatchBlockNode(guardedFrom, handler, handler, null));
        }
    }

    private int kind() {
        if (method.name.equals("toString") && method.desc.startsWith("()")) {
            return Probes.TO_STRING;
        }
        return method.name.equals("<init>") ? Probes.CONSTRUCTOR : Probes.ORDINARY;
    }

    /** So that a stack trace taken in the entry call still has a line. */
    private InsnList atFirstLine() {
        InsnList start = new InsnList();
        for (AbstractInsnNode instruction : code) {
            if (instruction instanceof LineNumberNode first) {
                LabelNode label = new LabelNode();
                start.add(label);
                start.add(new LineNumberNode(first.line, label));
                break;
            }
        }
        return start;
    }

    /** Null where there are several, as Groovy writes them. */
    private AbstractInsnNode onlySuperCall() {
        List<AbstractInsnNode> calls = new ArrayList<>();
        int unconstructed = 0;
        for (AbstractInsnNode instruction : code) {
            if (instruction.getOpcode() == Opcodes.NEW) {
                unconstructed++;
            } else if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
                if (unconstructed == 0) {
                    calls.add(call);
                } else {
                    unconstructed--;
                }
            }
        }
        return calls.size() == 1 ? calls.get(0) : null;
    }

    /** Two frames must not come to stand at one offset. */
    private static InsnList nothing() {
        InsnList nothing = new InsnList();
        nothing.add(new InsnNode(Opcodes.NOP));
        return nothing;
    }

    private static InsnList call(String name, String descriptor, int... arguments) {
        InsnList call = new InsnList();
        for (int argument : arguments) {
            if (argument <= Opcodes.ICONST_5 - Opcodes.ICONST_0) {
                call.add(new InsnNode(Opcodes.ICONST_0 + argument));
            } else {
                call.add(
                        argument <= Short.MAX_VALUE
                                ? new IntInsnNode(Opcodes.SIPUSH, argument)
                                : new LdcInsnNode(argument));
            }
        }
        call.add(new MethodInsnNode(Opcodes.INVOKESTATIC, Probes.ALIAS, name, descriptor, false));
        return call;
    }
}
