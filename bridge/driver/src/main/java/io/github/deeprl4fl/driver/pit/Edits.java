package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.experiments.Experiment;
import io.github.deeprl4fl.record.Edit;
import io.github.deeprl4fl.record.Edit.Kind;
import io.github.deeprl4fl.record.Edit.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

/** Finds out what a mutation changes in the source. What cannot be told for sure is left out. */
final class Edits {
    private static final Pattern REPLACEMENT = Pattern.compile(" with (\\S+)");

    private Edits() {}

    /** Starts from what holds for every mutant of the mutator, and adds what the site tells. */
    static Edit of(Site site) {
        Experiment experiment = site.mutation().experiment();
        Edit edit =
                experiment == null ? Mutator.named(site.mutation().mutator()).edit() : experiment.edit();
        Optional<GroovyOperators.Swap> swap = GroovyOperators.at(site.instruction())
                .filter(it -> it.mutator().equals(site.mutation().mutator()));
        if (swap.isPresent()) {
            Edit swapped = edit.withValues(swap.get().from(), swap.get().to());
            return edit.kind() == Kind.CHANGE_OPERATOR
                    ? asWritten(swapped, site.statement().operators())
                    : swapped;
        }
        return switch (edit.kind()) {
            case CHANGE_BOUNDARY -> Branches.boundary(site, edit);
            case NEGATE_CONDITION, FLIP_FIRST, FLIP_LAST -> Branches.negated(site, edit);
            case FORCE_CONDITION -> Branches.forced(site, edit);
            case CHANGE_CONSTANT -> Constants.changed(site, edit);
            case CHANGE_OPERATOR -> arithmetic(site, edit);
            case REVERSE_INCREMENT, REMOVE_INCREMENT -> step(site, edit);
            case REMOVE_CALL -> call(site, edit);
            case REPLACE_CALL ->
                call(
                        site,
                        isResultUnused(site) ? Edit.of(Kind.REMOVE_CALL) : edit.withValues(null, defaultResult(site)));
            case USE_ARGUMENT -> call(site, edit.withArgument(propagated(site)));
            case REPLACE_NEW -> creation(site, edit);
            case REMOVE_ASSIGNMENT -> assignment(site, edit);
            case REMOVE_CASE -> edit.withCaseLine(lineOfRemovedCase(site));
            case REPLACE_RETURN -> edit.to() == null ? edit.withValues(null, emptyValue(site)) : edit;
            case ADD_CHECK, RETURN_EARLY, CHANGE_VARIABLE, CHANGE_METHOD -> edit;
            case REMOVE_MINUS, SWAP_CASES, OTHER -> edit;
        };
    }

    private static Edit arithmetic(Site site, Edit edit) {
        int opcode = site.instruction().getOpcode();
        // Each operation has four opcodes in a row, one for each type, or two if it works on bits.
        int operation = opcode < Opcodes.ISHL ? opcode & ~3 : opcode & ~1;
        Edit compiled = switch (operation) {
            case Opcodes.IADD -> edit.withValues("+", "-");
            case Opcodes.ISUB -> edit.withValues("-", "+");
            case Opcodes.IMUL -> edit.withValues("*", "/");
            case Opcodes.IDIV -> edit.withValues("/", "*");
            case Opcodes.IREM -> edit.withValues("%", "*");
            case Opcodes.ISHL -> edit.withValues("<<", ">>");
            case Opcodes.ISHR -> edit.withValues(">>", "<<");
            case Opcodes.IUSHR -> edit.withValues(">>>", "<<");
            case Opcodes.IAND -> edit.withValues("&", "|");
            case Opcodes.IOR -> edit.withValues("|", "&");
            default -> edit.withValues("^", "&");
        };
        return asWritten(compiled, site.statement().operators());
    }

    private static Edit asWritten(Edit compiled, List<String> operators) {
        String from = compiled.from();
        boolean implied =
                from.equals("^") ? operators.contains("~") : from.matches("[-+]") && operators.contains(from + from);
        if (implied || operators.contains(from) == operators.contains(from + "=")) {
            return compiled.withTarget(Target.IMPLICIT);
        }
        return operators.contains(from) ? compiled : compiled.withValues(from + "=", compiled.to() + "=");
    }

    private static Edit step(Site site, Edit edit) {
        IincInsnNode step = (IincInsnNode) site.instruction();
        Edit directed = edit.withTarget(step.incr < 0 ? Target.DECREMENT : Target.INCREMENT);
        InsnList code = site.method().instructions;
        int at = code.indexOf(step);
        for (LocalVariableNode local : site.method().localVariables) {
            if (local.index == step.var && code.indexOf(local.start) <= at && at < code.indexOf(local.end)) {
                return directed.withCode(local.name);
            }
        }
        return directed;
    }

    private static Edit call(Site site, Edit edit) {
        String name = ((MethodInsnNode) site.instruction()).name;
        if (name.startsWith("access$")) {
            return edit.withTarget(Target.PRIVATE_MEMBER);
        }
        return site.kotlin() ? kotlinCall(site, edit, name.replaceFirst("(?<=.)[$-].*", "")) : named(site, edit, name);
    }

    /** Kotlin calls many a function by another name than the source has, and a property by its accessors. */
    private static Edit kotlinCall(Site site, Edit edit, String name) {
        if (name.matches("[gs]et\\p{Lu}.*") && site.statement().lacksCall(name)) {
            String property = Character.toLowerCase(name.charAt(3)) + name.substring(4);
            return edit.withCode(property)
                    .withTarget(name.startsWith("get") ? Target.PROPERTY_READ : Target.PROPERTY_WRITE);
        }
        return edit.withCode(name);
    }

    private static Edit creation(Site site, Edit edit) {
        String name = ((MethodInsnNode) site.instruction()).owner.replaceAll(".*[/$]\\d*", "");
        return name.isEmpty() ? edit.withTarget(Target.ANONYMOUS_CLASS) : named(site, edit, name);
    }

    /** The compiler makes calls of its own to box numbers and to join strings. */
    private static Edit named(Site site, Edit edit, String name) {
        return edit.withCode(name).withTarget(site.statement().lacksCall(name) ? Target.IMPLICIT : null);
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

    private static Integer propagated(Site site) {
        String descriptor = ((MethodInsnNode) site.instruction()).desc;
        List<Type> arguments = Arrays.asList(Type.getArgumentTypes(descriptor));
        return arguments.size() == 1 ? null : arguments.lastIndexOf(Type.getReturnType(descriptor)) + 1;
    }

    private static Edit assignment(Site site, Edit edit) {
        String field = ((FieldInsnNode) site.instruction()).name;
        boolean captured = field.startsWith("this$") || field.startsWith("val$");
        return captured ? edit.withTarget(Target.CAPTURED_VALUE) : edit.withCode(field);
    }

    /** The value of a case is no use: for an enum, a string or a pattern it is a number that the compiler chose. */
    private static Integer lineOfRemovedCase(Site site) {
        int position = Integer.parseInt(site.mutation().mutator().substring(Mutators.REMOVE_SWITCH.length()));
        AbstractInsnNode choice = site.instruction();
        List<LabelNode> cases =
                choice instanceof TableSwitchInsnNode table ? table.labels : ((LookupSwitchInsnNode) choice).labels;
        int line = Site.lineOf(cases.get(position));
        return line > site.mutation().line() ? line : null;
    }

    /** Only PIT's description says which value it chose. */
    private static String emptyValue(Site site) {
        Matcher replacement = REPLACEMENT.matcher(site.mutation().description());
        String value = replacement.find() ? replacement.group(1) : "0";
        return value.matches("[A-Za-z]+\\.[A-Za-z]+") ? value + "()" : value;
    }
}
