package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.pit.Statement.Condition;
import io.github.deeprl4fl.record.Edit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * Finds the condition of a mutated jump. A compiler may jump when the source's condition holds or when it does
 * not, so a jump is named only if all the jumps and all the conditions of its statement pair up.
 */
final class Branches {
    private static final List<String> BY_OPCODE = List.of("==", "!=", "<", ">=", ">", "<=");
    private static final Map<String, String> OTHER_BOUNDARY = Map.of("<", "<=", "<=", "<", ">", ">=", ">=", ">");

    private Branches() {}

    static Edit boundary(Site site, Edit edit) {
        return condition(site)
                .map(condition -> {
                    String operator = condition.operator();
                    boolean several = site.statement().countOperator(operator) > 1;
                    return edit.withValues(operator, OTHER_BOUNDARY.get(operator))
                            .withCode(several ? condition.code() : null);
                })
                .orElse(edit);
    }

    static Edit negated(Site site, Edit edit) {
        return condition(site).map(Condition::code).map(edit::withCode).orElse(edit);
    }

    static Edit forced(Site site, Edit edit) {
        boolean alwaysJumps = site.mutation().mutator().endsWith("_ELSE");
        return quotable(site)
                .map(condition -> {
                    boolean value = alwaysJumps == holdsWhen(condition).equals(jumpsWhen(site.instruction()));
                    return edit.withCode(condition.code()).withValues(null, String.valueOf(value));
                })
                .orElse(edit);
    }

    /** The condition, if its text is known and the jump tells whether it holds. */
    static Optional<Condition> quotable(Site site) {
        return condition(site)
                .filter(condition -> condition.code() != null)
                // In Kotlin, `==` and an inlined call such as `isNotEmpty()` can jump on the opposite of what they say.
                .filter(condition -> !site.kotlin() || OTHER_BOUNDARY.containsKey(holdsWhen(condition)));
    }

    /** A boolean is compiled as a comparison with zero. */
    static String holdsWhen(Condition condition) {
        return condition.operator() == null ? "!=" : condition.operator();
    }

    private static Optional<Condition> condition(Site site) {
        List<Condition> conditions = site.statement().conditions();
        List<AbstractInsnNode> jumps = site.compiledStatement().stream()
                .filter(node -> jumpsWhen(node) != null)
                .toList();
        if (conditions.isEmpty() || jumps.size() != conditions.size() * site.copies()) {
            return Optional.empty();
        }
        for (int i = 0; i < jumps.size(); i++) {
            if (!compilesTo(conditions.get(i % conditions.size()), jumps.get(i))) {
                return Optional.empty();
            }
        }
        return Optional.of(conditions.get(jumps.indexOf(site.instruction()) % conditions.size()));
    }

    private static boolean compilesTo(Condition condition, AbstractInsnNode jump) {
        if (condition.operator() == null) {
            int before = Site.opcodeBefore(jump);
            return (jump.getOpcode() == Opcodes.IFEQ || jump.getOpcode() == Opcodes.IFNE)
                    && (before < Opcodes.LCMP || before > Opcodes.DCMPG);
        }
        // The list holds each operator beside its negation.
        return BY_OPCODE.indexOf(condition.operator()) / 2 == BY_OPCODE.indexOf(jumpsWhen(jump)) / 2;
    }

    /** The operator that holds when the instruction jumps, or null if it is not a conditional jump. */
    private static String jumpsWhen(AbstractInsnNode node) {
        int opcode = node.getOpcode();
        if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ACMPNE) {
            return BY_OPCODE.get((opcode - Opcodes.IFEQ) % BY_OPCODE.size());
        }
        return opcode == Opcodes.IFNULL ? "==" : opcode == Opcodes.IFNONNULL ? "!=" : null;
    }
}
