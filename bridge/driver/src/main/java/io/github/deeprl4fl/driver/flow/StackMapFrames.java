package io.github.deeprl4fl.driver.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** Keeps a method's frames right without computing them again, which would need the hierarchy of every class. */
final class StackMapFrames {
    private static final String OBJECT = "java/lang/Object";

    private final InsnList code;
    private final List<FrameNode> frames = new ArrayList<>();

    /** A frame names an object that is not yet constructed by a label, which must stay right before its creation. */
    private final Map<Object, AbstractInsnNode> creations = new HashMap<>();

    /** Before any code is inserted. */
    StackMapFrames(MethodNode method) {
        code = method.instructions;
        for (AbstractInsnNode node : code) {
            if (node instanceof FrameNode frame) {
                frames.add(frame);
                Stream.concat(frame.local.stream(), frame.stack.stream())
                        .filter(LabelNode.class::isInstance)
                        .forEach(label -> creations.put(label, creationAt((LabelNode) label)));
            }
        }
    }

    private static AbstractInsnNode creationAt(LabelNode label) {
        AbstractInsnNode at = label;
        while (at.getOpcode() < 0) {
            at = at.getNext();
        }
        return at;
    }

    /** After all code is inserted. The variable holds an object throughout. */
    void addVariable(int variable) {
        Map<Object, Object> moved = new HashMap<>();
        creations.forEach((old, creation) -> {
            LabelNode label = new LabelNode();
            code.insertBefore(creation, label);
            moved.put(old, label);
        });
        for (FrameNode frame : frames) {
            frame.local = withVariable(frame.local, variable);
            frame.stack = new ArrayList<>(frame.stack);
            frame.local.replaceAll(type -> moved.getOrDefault(type, type));
            frame.stack.replaceAll(type -> moved.getOrDefault(type, type));
        }
    }

    static FrameNode ofHandler(int variable) {
        Object[] locals = withVariable(List.of(), variable).toArray();
        return new FrameNode(Opcodes.F_NEW, locals.length, locals, 1, new Object[] {"java/lang/Throwable"});
    }

    private static List<Object> withVariable(List<Object> locals, int variable) {
        int used = locals.stream()
                .mapToInt(type -> Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1)
                .sum();
        List<Object> all = new ArrayList<>(locals);
        all.addAll(Collections.nCopies(variable - used, Opcodes.TOP));
        all.add(OBJECT);
        return all;
    }
}
