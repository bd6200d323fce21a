package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.pit.SourceText.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Says what a mutation changes, as the author of the source would. What cannot be told for sure is left vague. */
final class Descriptions {
    private static final Pattern REPLACEMENT = Pattern.compile(" with (\\S+)");

    private Descriptions() {}

    static String of(Site site) {
        String mutator = site.mutation().mutator();
        if (mutator.startsWith(Mutators.REMOVE_SWITCH)) {
            return removedCase(site, Integer.parseInt(mutator.substring(Mutators.REMOVE_SWITCH.length())));
        }
        if (mutator.startsWith("REMOVE_CONDITIONALS_")) {
            return Branches.removed(site, mutator.endsWith("_ELSE"));
        }
        return switch (mutator) {
            case "CONDITIONALS_BOUNDARY" -> Branches.boundary(site);
            case "NEGATE_CONDITIONALS" -> Branches.negated(site);
            case "INLINE_CONSTS" -> Constants.changed(site);
            case "MATH" -> arithmetic(site);
            case "INVERT_NEGS" -> "unary `-` removed";
            case "INCREMENTS" -> step(site) + " reversed";
            case "REMOVE_INCREMENTS" -> step(site) + " removed";
            case "VOID_METHOD_CALLS" -> call(site) + " removed";
            case "NON_VOID_METHOD_CALLS" ->
                call(site) + (isResultUnused(site) ? " removed" : " replaced with `" + defaultResult(site) + "`");
            case "EXPERIMENTAL_ARGUMENT_PROPAGATION" -> call(site) + " replaced with " + propagated(site);
            case "CONSTRUCTOR_CALLS" -> creation(site) + " replaced with `null`";
            case "EXPERIMENTAL_MEMBER_VARIABLE" -> assignment(site) + " removed";
            case "EXPERIMENTAL_SWITCH" -> "cases of the `switch` swapped with its default";
            case "TRUE_RETURNS" -> returned("true");
            case "FALSE_RETURNS" -> returned("false");
            case "NULL_RETURNS" -> returned("null");
            case "PRIMITIVE_RETURNS" -> returned("0");
            case "EMPTY_RETURNS" -> returned(emptyValue(site));
            default -> throw new IllegalArgumentException("No description for the mutator " + mutator);
        };
    }

    private static String arithmetic(Site site) {
        int opcode = site.instruction().getOpcode();
        // Each operation has four opcodes in a row, one for each type, or two if it works on bits.
        int operation = opcode < Opcodes.ISHL ? opcode & ~3 : opcode & ~1;
        return switch (operation) {
            case Opcodes.IADD -> operator(site, "+", "-", "addition changed to subtraction");
            case Opcodes.ISUB -> operator(site, "-", "+", "subtraction changed to addition");
            case Opcodes.IMUL -> operator(site, "*", "/", "multiplication changed to division");
            case Opcodes.IDIV -> operator(site, "/", "*", "division changed to multiplication");
            case Opcodes.IREM -> operator(site, "%", "*", "remainder changed to multiplication");
            case Opcodes.ISHL -> operator(site, "<<", ">>", "left shift changed to right shift");
            case Opcodes.ISHR -> operator(site, ">>", "<<", "right shift changed to left shift");
            case Opcodes.IUSHR -> operator(site, ">>>", "<<", "right shift changed to left shift");
            case Opcodes.IAND -> operator(site, "&", "|", "bitwise and changed to or");
            case Opcodes.IOR -> operator(site, "|", "&", "bitwise or changed to and");
            default -> operator(site, "^", "&", "a bitwise operation changed");
        };
    }

    private static String operator(Site site, String from, String to, String inWords) {
        Statement statement = site.statement();
        boolean implied = from.equals("^") ? statement.has("~") : from.matches("[-+]") && statement.has(from + from);
        if (implied || statement.has(from) == statement.has(from + "=")) {
            return inWords;
        }
        String suffix = statement.has(from) ? "" : "=";
        return "`" + from + suffix + "` changed to `" + to + suffix + "`";
    }

    private static String step(Site site) {
        IincInsnNode step = (IincInsnNode) site.instruction();
        String kind = step.incr < 0 ? "decrement" : "increment";
        InsnList code = site.method().instructions;
        int at = code.indexOf(step);
        for (LocalVariableNode local : site.method().localVariables) {
            if (local.index == step.var && code.indexOf(local.start) <= at && at < code.indexOf(local.end)) {
                return kind + " of `" + local.name + "`";
            }
        }
        return kind;
    }

    private static String call(Site site) {
        String name = ((MethodInsnNode) site.instruction()).name;
        if (name.startsWith("access$")) {
            return "use of a private member";
        }
        if (site.kotlin()) {
            return kotlinCall(site, name.replaceFirst("(?<=.)[$-].*", ""));
        }
        return (isImplicit(site, name) ? "implicit call to `" : "call to `") + name + "()`";
    }

    /** Kotlin calls many a function by another name than the source has, and a property by its accessors. */
    private static String kotlinCall(Site site, String name) {
        if (name.matches("[gs]et\\p{Lu}.*") && isImplicit(site, name)) {
            String property = Character.toLowerCase(name.charAt(3)) + name.substring(4);
            return (name.startsWith("get") ? "read of `" : "assignment to `") + property + "`";
        }
        return "call to `" + name + "()`";
    }

    private static String creation(Site site) {
        String owner = ((MethodInsnNode) site.instruction()).owner;
        String name = owner.replaceAll(".*[/$]\\d*", "");
        if (name.isEmpty()) {
            return "new object of an anonymous class";
        }
        return (isImplicit(site, name) ? "implicit `new " : "`new ") + name + "()`";
    }

    /** The compiler makes calls of its own to box numbers and to join strings. */
    private static boolean isImplicit(Site site, String name) {
        return !site.statement().tokens().isEmpty() && !site.statement().has(name);
    }

    private static boolean isResultUnused(Site site) {
        int next = site.instruction().getNext().getOpcode();
        return next == Opcodes.POP || next == Opcodes.POP2;
    }

    private static String defaultResult(Site site) {
        return switch (Type.getReturnType(((MethodInsnNode) site.instruction()).desc)
                .getSort()) {
            case Type.BOOLEAN -> "false";
            case Type.OBJECT, Type.ARRAY -> "null";
            default -> "0";
        };
    }

    private static String propagated(Site site) {
        String descriptor = ((MethodInsnNode) site.instruction()).desc;
        List<Type> arguments = Arrays.asList(Type.getArgumentTypes(descriptor));
        int position = arguments.lastIndexOf(Type.getReturnType(descriptor)) + 1;
        return arguments.size() == 1 ? "its argument" : "its argument " + position;
    }

    private static String assignment(Site site) {
        String field = ((FieldInsnNode) site.instruction()).name;
        boolean captured = field.startsWith("this$") || field.startsWith("val$");
        return captured ? "capture of an enclosing value" : "assignment to `" + field + "`";
    }

    /** The value of a case is no use: for an enum, a string or a pattern it is a number that the compiler chose. */
    private static String removedCase(Site site, int position) {
        AbstractInsnNode choice = site.instruction();
        List<LabelNode> cases =
                choice instanceof TableSwitchInsnNode table ? table.labels : ((LookupSwitchInsnNode) choice).labels;
        int line = Site.lineOf(cases.get(position));
        return line > site.mutation().line() ? "a `case` that leads to line " + line + " removed" : "a `case` removed";
    }

    private static String emptyValue(Site site) {
        Matcher replacement = REPLACEMENT.matcher(site.mutation().description());
        String value = replacement.find() ? replacement.group(1) : "0";
        return value.matches("[A-Za-z]+\\.[A-Za-z]+") ? value + "()" : value;
    }

    private static String returned(String value) {
        return "return value replaced with `" + value + "`";
    }
}
