package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.pit.Conditions.Condition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * Describes the mutations of conditional jumps. A compiler may jump when the source's condition holds or when it does
 * not, so a jump is named only if all the jumps and all the conditions of its statement pair up.
 */
final class Branches {
    private static final List<String> BY_OPCODE = List.of("==", "!=", "<", ">=", ">", "<=");
    private static final Map<String, String> OTHER_BOUNDARY = Map.of("<", "<=", "<=", "<", ">", ">=", ">=", ">");
    private static final int LONGEST_QUOTE = 60;

    private Branches() {}

    static String boundary(Site site) {
        return condition(site)
                .map(condition -> {
                    String operator = condition.operator();
                    String change = "`" + operator + "` changed to `" + OTHER_BOUNDARY.get(operator) + "`";
                    boolean several = site.statement().count(operator) > 1;
                    return change
                            + quote(site, condition)
                                    .filter(any -> several)
                                    .map(" in "::concat)
                                    .orElse("");
                })
                .orElse("boundary of a comparison changed");
    }

    static String negated(Site site) {
        return condition(site)
                .flatMap(condition -> quote(site, condition))
                .map(quoted -> "condition " + quoted + " negated")
                .orElse("a condition negated");
    }

    static String removed(Site site, boolean alwaysJumps) {
        return condition(site)
                // In Kotlin, `==` and an inlined call such as `isNotEmpty()` can jump on the opposite of what they say.
                .filter(condition -> !site.kotlin() || OTHER_BOUNDARY.containsKey(condition.operator()))
                .flatMap(condition -> {
                    String holds = condition.operator().isEmpty() ? "!=" : condition.operator();
                    boolean value = alwaysJumps == holds.equals(jumpsWhen(site.instruction()));
                    return quote(site, condition).map(quoted -> "condition " + quoted + " forced to " + value);
                })
                .orElse("a condition forced to one outcome");
    }

    private static Optional<Condition> condition(Site site) {
        List<Condition> conditions = Conditions.in(site.statement());
        List<AbstractInsnNode> jumps = site.compiledStatement().stream()
                .filter(node -> jumpsWhen(node) != null)
                .toList();
        if (conditions.isEmpty() || jumps.size() != conditions.size() * site.copies()) {
            return Optional.empty();
        }
        for (int i = 0; i < jumps.size(); i++) {
            if (!compilesTo(site, conditions.get(i % conditions.size()), jumps.get(i))) {
                return Optional.empty();
            }
        }
        return Optional.of(conditions.get(jumps.indexOf(site.instruction()) % conditions.size()));
    }

    private static boolean compilesTo(Site site, Condition condition, AbstractInsnNode jump) {
        if (condition.operator().isEmpty()) {
            int before = Site.opcodeBefore(jump);
            return (jump.getOpcode() == Opcodes.IFEQ || jump.getOpcode() == Opcodes.IFNE)
                    && (before < Opcodes.LCMP || before > Opcodes.DCMPG);
        }
        // Some compilers drop a comparison with `true`, which reverses what its jump seems to say.
        if (site.statement().at(condition.from()).equals("true")
                || site.statement().at(condition.to() - 1).equals("true")) {
            return false;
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

    private static Optional<String> quote(Site site, Condition condition) {
        String text = site.statement().quote(condition.from(), condition.to());
        if (text.contains("`") || text.contains("\n")) {
            return Optional.empty();
        }
        if (text.codePointCount(0, text.length()) > LONGEST_QUOTE) {
            int half = LONGEST_QUOTE / 2 - 2;
            text = text.substring(0, text.offsetByCodePoints(0, half)) + "..."
                    + text.substring(text.offsetByCodePoints(text.length(), -half));
        }
        return Optional.of("`" + text + "`");
    }
}
