package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.pit.SourceText.Statement;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/**
 * Describes a changed constant. Many have no literal in the source (a named constant, the size of a varargs array,
 * the result of a comparison), and the class file does not tell 0 and 1 from false and true.
 */
final class Constants {
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
    private static final Pattern ENDS_OPERAND = Pattern.compile("(?!(return|yield)$)[\\w$.]+|[)\\]]|\\+\\+|--");

    private Constants() {}

    static String changed(Site site) {
        // "Substituted 5 with 6"
        String[] words = site.mutation().description().split(" ");
        String from = words[1];
        String to = words[3];
        Number value = valueOf(site.instruction());
        long compiled = site.compiledStatement().stream()
                .filter(node -> value.equals(valueOf(node)))
                .count();
        long numbers = literals(site.statement(), value);
        boolean flag = value.equals(0) || value.equals(1);
        long booleans = flag ? site.statement().count(asBoolean(from)) : 0;
        long characters = site.statement().count(asCharacter(from));
        if (characters > 0
                && numbers == 0
                && compiled == characters * site.copies()
                && !asCharacter(to).isEmpty()) {
            return "`" + asCharacter(from) + "` changed to `" + asCharacter(to) + "`";
        }
        if (numbers > 0 && booleans == 0 && compiled == numbers * site.copies()) {
            return "`" + from + "` changed to `" + to + "`";
        }
        if (booleans > 0 && numbers == 0 && compiled == booleans * site.copies()) {
            return "`" + asBoolean(from) + "` changed to `" + asBoolean(to) + "`";
        }
        return flag
                ? "a value of %s or %s changed to %s or %s".formatted(from, asBoolean(from), to, asBoolean(to))
                : "a constant of value " + from + " changed to " + to;
    }

    private static long literals(Statement statement, Number value) {
        long count = 0;
        for (int i = 0; i < statement.tokens().size(); i++) {
            String before = statement.at(i - 1);
            // A comparison with zero and a step of a local variable load no constant.
            boolean implied = value.equals(0) && COMPARISONS.contains(before) || before.matches("[-+]=");
            String sign = before.equals("-")
                            && !ENDS_OPERAND.matcher(statement.at(i - 2)).matches()
                    ? "-"
                    : "";
            if (!implied && denotes(sign + statement.at(i), value)) {
                count++;
            }
        }
        return count;
    }

    private static boolean denotes(String token, Number value) {
        return token.matches("-?(0|[1-9]\\d*)(\\.\\d+)?[lLfFdD]?")
                && Double.isFinite(value.doubleValue())
                && new BigDecimal(token.replaceAll("[a-zA-Z]", "")).compareTo(new BigDecimal(value.toString())) == 0;
    }

    /** Empty unless the number is a character that is written as itself. */
    private static String asCharacter(String number) {
        char character = number.matches("\\d{2,3}") ? (char) Integer.parseInt(number) : 0;
        return character >= ' ' && character <= '~' && "'`\\".indexOf(character) < 0 ? "'" + character + "'" : "";
    }

    private static String asBoolean(String digit) {
        return String.valueOf(digit.equals("1"));
    }

    private static Number valueOf(AbstractInsnNode node) {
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
