package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.record.Edit;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;

/** Returns before a line, whatever the values are. It stands in for a check on something that no other experiment tries. */
final class EarlyReturn extends Experiment {
    private final Exit exit;

    EarlyReturn(Exit exit) {
        this.exit = exit;
    }

    @Override
    public String mutator() {
        return "EARLY_RETURN";
    }

    @Override
    public Edit edit() {
        return Edit.of(Edit.Kind.RETURN_EARLY).withValues(null, exit.statement());
    }

    @Override
    void apply(Body body, AbstractInsnNode at) {
        LabelNode rest = new LabelNode();
        InsnList added = new InsnList();
        // A jump that is never taken keeps the rest of the method, with its lines, from being dropped as dead code.
        added.add(new InsnNode(Opcodes.ICONST_1));
        added.add(new JumpInsnNode(Opcodes.IFEQ, rest));
        exit.code().apply(body, at).forEach(added::add);
        added.add(rest);
        body.code.insertBefore(at, added);
    }
}
