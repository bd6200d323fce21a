package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.record.Edit;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Has a condition go the other way once in each test. The agent's {@code Flips} counts how often it has run. */
final class Flip extends Experiment {
    private final boolean last;

    Flip(boolean last) {
        this.last = last;
    }

    @Override
    public String mutator() {
        return last ? "FLIP_LAST" : "FLIP_FIRST";
    }

    @Override
    public Edit edit() {
        return Edit.of(last ? Edit.Kind.FLIP_LAST : Edit.Kind.FLIP_FIRST);
    }

    @Override
    void apply(Body body, AbstractInsnNode at) {
        JumpInsnNode jump = (JumpInsnNode) at;
        LabelNode asWritten = new LabelNode();
        LabelNode after = new LabelNode();
        InsnList flipped = new InsnList();
        flipped.add(new MethodInsnNode(Opcodes.INVOKESTATIC, Probes.ALIAS, last ? "isLastRun" : "isFirstRun", "()Z"));
        flipped.add(new JumpInsnNode(Opcodes.IFEQ, asWritten));
        flipped.add(new JumpInsnNode(jump.getOpcode(), after));
        flipped.add(new JumpInsnNode(Opcodes.GOTO, jump.label));
        flipped.add(asWritten);
        body.code.insertBefore(jump, flipped);
        body.code.insert(jump, after);
    }
}
