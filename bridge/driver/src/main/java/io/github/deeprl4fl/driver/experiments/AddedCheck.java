package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.record.Edit;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;

/** Leaves the method or a loop's round if a value is null, empty, zero or the like. */
final class AddedCheck extends Experiment {
    enum Place {
        /** Before a statement, on a variable. */
        STATEMENT,
        /** The same, where the source does not show whether that is before the loop or inside it. */
        LOOP_START,
        /** Within a statement, on what a call or a field has just given. */
        VALUE
    }

    private final Place place;
    private final String subject;
    private final Check check;
    private final Exit exit;

    AddedCheck(Place place, String subject, Check check, Exit exit) {
        this.place = place;
        this.subject = subject;
        this.check = check;
        this.exit = exit;
    }

    @Override
    public String mutator() {
        return exit.mutator();
    }

    @Override
    public Edit edit() {
        return Edit.of(Edit.Kind.ADD_CHECK)
                .withCode(check.form().formatted(subject))
                .withValues(null, exit.statement())
                .withTarget(place == Place.STATEMENT ? null : Edit.Target.IMPLICIT);
    }

    @Override
    void apply(Body body, AbstractInsnNode at) {
        LabelNode rest = new LabelNode();
        InsnList added = new InsnList();
        added.add(place == Place.VALUE ? new InsnNode(Opcodes.DUP) : body.load(subject, at));
        check.unless().apply(rest).forEach(added::add);
        exit.code().apply(body, at).forEach(added::add);
        added.add(rest);
        if (place == Place.VALUE) {
            body.code.insert(at, added);
        } else {
            body.jumpsBackTo(at).forEach(jump -> jump.label = rest);
            body.code.insertBefore(at, added);
        }
    }
}
