package io.github.deeprl4fl.driver.pit;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds the mutants of what Groovy's compiler adds to a written line: casts, boxing, call sites and argument arrays. That
 * is most of the code, so an instruction counts as written only if the line shows a sign of it.
 *
 * @param line the text of the mutant's line; empty without the source
 */
record GroovyPlumbing(Site site, String line) {
    private static final Pattern CONDITION =
            Pattern.compile("\\b(if|while|for|case|assert)\\b|[?!<]|(?<!-)>|==|&&|\\|\\|");
    private static final Pattern ARITHMETIC = Pattern.compile("[+*/%&|^~]|-(?!>)|<<|>>|\\bintdiv\\b");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d[\\d_]*(\\.\\d+)?|(?<=\\.\\.)\\d+");
    private static final String SHORTCUTS = "org/codehaus/groovy/runtime/BytecodeInterface8";

    boolean isMutated() {
        AbstractInsnNode instruction = site.instruction();
        if (isForChangedMetaClass(instruction)) {
            return true;
        }
        Optional<GroovyOperators.Swap> operator = GroovyOperators.at(instruction);
        if (operator.isPresent()) {
            return !operator.get().mutator().equals(site.mutation().mutator())
                    || !line.contains(operator.get().from());
        }
        return !isWritten(instruction);
    }

    private boolean isWritten(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            return call.name.equals("<init>") ? names(call.owner.replaceFirst(".*[/$]", "")) : namesMember(call.name);
        } else if (instruction instanceof FieldInsnNode field) {
            return names(field.name);
        } else if (instruction instanceof JumpInsnNode) {
            return CONDITION.matcher(line).find() && !isAddedJump(instruction) && !repeatsJump(instruction);
        } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.ARETURN) {
            return !site.method().name.startsWith("<");
        }
        Number constant = Constants.valueOf(instruction);
        return constant == null ? ARITHMETIC.matcher(line).find() : shows(constant) && !isForArray(instruction);
    }

    private boolean namesMember(String method) {
        String property = method.replaceFirst("^(get|set|is)(?=\\p{Lu})", "");
        return names(method) || names(Character.toLowerCase(property.charAt(0)) + property.substring(1));
    }

    private boolean names(String name) {
        return Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
                .matcher(line)
                .find();
    }

    private boolean shows(Number constant) {
        if (constant.equals(0) && names("false") || constant.equals(1) && names("true")) {
            return true;
        }
        return Double.isFinite(constant.doubleValue())
                && NUMBER.matcher(line)
                        .results()
                        .map(literal -> new BigDecimal(literal.group().replace("_", "")))
                        .anyMatch(literal -> literal.compareTo(new BigDecimal(constant.toString()).abs()) == 0);
    }

    /** The size of an array of arguments, a place in it, or the number of a call site. */
    private static boolean isForArray(AbstractInsnNode constant) {
        int next = constant.getNext().getOpcode();
        return next == Opcodes.ANEWARRAY
                || next == Opcodes.NEWARRAY
                || next == Opcodes.AALOAD
                || Site.opcodeBefore(constant) == Opcodes.DUP;
    }

    /** The null check before a value's truth is asked for, the end of a loop over a collection, or a shortcut's guard. */
    private boolean isAddedJump(AbstractInsnNode jump) {
        AbstractInsnNode before = jump.getPrevious();
        if (jump.getOpcode() == Opcodes.IFNULL || jump.getOpcode() == Opcodes.IFNONNULL) {
            return !line.contains("?.") && !names("null");
        }
        return before instanceof MethodInsnNode call
                        && (call.owner.equals(SHORTCUTS) || call.name.equals("hasNext") && !names("hasNext"))
                || before instanceof FieldInsnNode field && field.name.equals("__$stMC");
    }

    /** Groovy turns a comparison's jump into 1 or 0, and then jumps on that. */
    private static boolean repeatsJump(AbstractInsnNode jump) {
        AbstractInsnNode at = jump.getPrevious();
        while (at.getOpcode() < 0) {
            at = at.getPrevious();
        }
        return at.getOpcode() == Opcodes.ICONST_0 && Site.opcodeBefore(at) == Opcodes.GOTO;
    }

    /** Without invokedynamic, Groovy compiles a line twice. The first copy runs only if a metaclass was changed. */
    private boolean isForChangedMetaClass(AbstractInsnNode instruction) {
        InsnList code = site.method().instructions;
        for (AbstractInsnNode at = instruction.getPrevious(); at != null; at = at.getPrevious()) {
            if (at instanceof MethodInsnNode guard
                    && guard.name.equals("disabledStandardMetaClass")
                    && guard.getNext().getNext() instanceof JumpInsnNode toShortcut) {
                return code.indexOf(instruction) < code.indexOf(toShortcut.label);
            }
        }
        return false;
    }
}
