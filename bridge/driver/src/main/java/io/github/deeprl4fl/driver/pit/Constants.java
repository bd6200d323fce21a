package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.pit.Statement.Literal;
import io.github.deeprl4fl.record.Edit;
import java.math.BigDecimal;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/**
 * Finds the literal of a changed constant. Many have none in the source (a named constant, the size of a varargs array,
 * the result of a comparison), and the class file does not tell 0 and 1 from false and true.
 */
final class Constants {
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
    private static final Set<String> STEPS = Set.of("+=", "-=");

    private Constants() {}

    static Edit changed(Site site, Edit edit) {
        // "Substituted 5 with 6"
        String[] words = site.mutation().description().split(" ");
        String from = words[1];
        String to = words[3];
        Number value = valueOf(site.instruction());
        long compiled = site.compiledStatement().stream()
                .filter(node -> value.equals(valueOf(node)))
                .count();
        long numbers = site.statement().literals().stream()
                .filter(literal -> loads(literal, value))
                .count();
        boolean flag = value.equals(0) || value.equals(1);
        long booleans = flag ? site.statement().countLiteral(asBoolean(from)) : 0;
        long characters = site.statement().countLiteral(asCharacter(from));
        if (characters > 0
                && numbers == 0
                && compiled == characters * site.copies()
                && !asCharacter(to).isEmpty()) {
            return edit.withValues(asCharacter(from), asCharacter(to));
        }
        if (numbers > 0 && booleans == 0 && compiled == numbers * site.copies()) {
            return edit.withValues(from, to);
        }
        if (booleans > 0 && numbers == 0 && compiled == booleans * site.copies()) {
            return edit.withValues(asBoolean(from), asBoolean(to));
        }
        return edit.withValues(from, to).withTarget(flag ? Edit.Target.NUMBER_OR_BOOLEAN : Edit.Target.IMPLICIT);
    }

    private static boolean loads(Literal literal, Number value) {
        // A comparison with zero and a step of a local variable load no constant.
        boolean implied = literal.after() != null
                && (value.equals(0) && COMPARISONS.contains(literal.after()) || STEPS.contains(literal.after()));
        return !implied
                && literal.number() != null
                && Double.isFinite(value.doubleValue())
                && literal.number().compareTo(new BigDecimal(value.toString())) == 0;
    }

    /** Empty unless the number is a character that is written as itself. */
    private static String asCharacter(String number) {
        char character = number.matches("\\d{2,3}") ? (char) Integer.parseInt(number) : 0;
        return character >= ' ' && character <= '~' && "'`\\".indexOf(character) < 0 ? "'" + character + "'" : "";
    }

    static String asBoolean(String digit) {
        return String.valueOf(digit.equals("1"));
    }

    /** Null unless the instruction loads a number. */
    static Number valueOf(AbstractInsnNode node) {
        int opcode = node.getOpcode();
        if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
            return opcode - Opcodes.ICONST_0;
        } else if (opcode == Opcodes.LCONST_0 || opcode == Opcodes.LCONST_1) {
            return (long) opcode - Opcodes.LCONST_0;
        } else if (opcode >= Opcodes.FCONST_0 && opcode <= Opcodes.FCONST_2) {
            return (float) opcode - Opcodes.FCONST_0;
        } else if (opcode == Opcodes.DCONST_0 || opcode == Opcodes.DCONST_1) {
            return (double) opcode - Opcodes.DCONST_0;
        } else if (opcode == Opcodes.BIPUSH || opcode == Opcodes.SIPUSH) {
            return ((IntInsnNode) node).operand;
        }
        return node instanceof LdcInsnNode load && load.cst instanceof Number number ? number : null;
    }
}
