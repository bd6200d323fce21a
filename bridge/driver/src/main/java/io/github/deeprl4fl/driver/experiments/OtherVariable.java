package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.record.Edit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Reads another variable, argument or field of the same type. */
final class OtherVariable extends Experiment {
    /** A variable is more often mixed up with another than with a field, and so is a field. */
    private static final double FOR_THE_SAME_SORT = 0.2;

    private static final double LIKENESS = 1 - FOR_THE_SAME_SORT;

    /** So that one read does not take all of its line's share. */
    private static final double FOR_A_LATER_CHOICE = 0.5;

    private final String from;
    private final String to;

    /** Null for a local variable or an argument. */
    private final FieldNode field;

    private OtherVariable(String from, String to, FieldNode field) {
        this.from = from;
        this.to = to;
        this.field = field;
    }

    static List<Experiments.Found> allIn(Body body, Types types) {
        List<Experiments.Found> found = new ArrayList<>();
        for (AbstractInsnNode read : body.changeable()) {
            List<OtherVariable> others = new ArrayList<>();
            if (read instanceof VarInsnNode load && load.getOpcode() <= Opcodes.ALOAD && !isOfResource(load)) {
                body.variableIn(load.var, load).ifPresent(variable -> others.addAll(forLocal(variable, load, body)));
            } else if (read.getOpcode() == Opcodes.GETFIELD || read.getOpcode() == Opcodes.GETSTATIC) {
                others.addAll(forField((FieldInsnNode) read, body, types));
            }
            others.sort(Comparator.comparingDouble(other -> -other.plausibility(read)));
            for (int choice = 0; choice < others.size(); choice++) {
                OtherVariable other = others.get(choice);
                found.add(body.found(other, read, other.plausibility(read) * Math.pow(FOR_A_LATER_CHOICE, choice)));
            }
        }
        return found;
    }

    /** The compiler closes the resource of a {@code try}, after a null check. */
    private static boolean isOfResource(VarInsnNode load) {
        AbstractInsnNode next = Body.next(load);
        return next instanceof MethodInsnNode call && call.name.equals("close")
                || next.getOpcode() == Opcodes.IFNULL
                        && Body.next(next) instanceof VarInsnNode again
                        && again.getOpcode() == Opcodes.ALOAD
                        && isOfResource(again);
    }

    private static List<OtherVariable> forLocal(LocalVariableNode variable, AbstractInsnNode read, Body body) {
        if (Types.isResource(variable.desc)) {
            return List.of();
        }
        List<OtherVariable> others = locals(variable.name, variable.desc, variable.signature, read, body);
        others.removeIf(other -> other.to.equals(variable.name));
        for (FieldNode field : body.owner.fields) {
            if (field.desc.equals(variable.desc)
                    && Objects.equals(field.signature, variable.signature)
                    && (Types.isStatic(field.access) || body.hasThis(read))
                    && isWorthReading(field, body.owner, body)) {
                others.add(new OtherVariable(variable.name, asWritten(field, body.owner, read, body), field));
            }
        }
        return others;
    }

    private static List<OtherVariable> forField(FieldInsnNode read, Body body, Types types) {
        if (!types.isProjects(read.owner) || Types.isResource(read.desc) || read.name.contains("$")) {
            return List.of();
        }
        Map<String, FieldNode> fields = new LinkedHashMap<>();
        Map<FieldNode, ClassNode> owners = new HashMap<>();
        for (ClassNode type : types.hierarchy(read.owner)) {
            type.fields.forEach(field -> fields.putIfAbsent(field.name, field));
            type.fields.forEach(field -> owners.put(field, type));
        }
        FieldNode field = fields.remove(read.name);
        if (field == null) {
            return List.of();
        }
        boolean ofThis = read.getOpcode() == Opcodes.GETFIELD
                && body.hasThis(read)
                && read.getPrevious() instanceof VarInsnNode receiver
                && receiver.getOpcode() == Opcodes.ALOAD
                && receiver.var == 0;
        List<OtherVariable> others =
                ofThis ? locals(field.name, field.desc, field.signature, read, body) : new ArrayList<>();
        for (FieldNode other : fields.values()) {
            ClassNode owner = owners.get(other);
            if (other.desc.equals(field.desc)
                    && Objects.equals(other.signature, field.signature)
                    && Types.isStatic(other.access) == Types.isStatic(field.access)
                    && types.isProjects(owner.name)
                    && (ofThis || body.variablesAt(read).stream().noneMatch(local -> local.name.equals(other.name)))
                    && isWorthReading(other, owner, body)) {
                others.add(new OtherVariable(
                        field.name, ofThis ? asWritten(other, owner, read, body) : other.name, other));
            }
        }
        return others;
    }

    private static List<OtherVariable> locals(
            String from, String descriptor, String signature, AbstractInsnNode read, Body body) {
        return body.variablesAt(read).stream()
                .filter(other -> other.desc.equals(descriptor) && Objects.equals(other.signature, signature))
                .map(other -> new OtherVariable(from, other.name, null))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** A constructor may not yet have assigned a final field. */
    private static boolean isWorthReading(FieldNode field, ClassNode owner, Body body) {
        boolean mayBeUnassigned =
                body.isConstructor() && (field.access & (Opcodes.ACC_FINAL | Opcodes.ACC_STATIC)) == Opcodes.ACC_FINAL;
        return Types.isAccessible(field.access, owner, body.owner)
                && !field.name.equals("serialVersionUID")
                && !mayBeUnassigned;
    }

    private static String asWritten(FieldNode field, ClassNode owner, AbstractInsnNode read, Body body) {
        if (body.variablesAt(read).stream().noneMatch(variable -> variable.name.equals(field.name))) {
            return field.name;
        }
        return (Types.isStatic(field.access) ? Types.simpleName(owner.name) : "this") + "." + field.name;
    }

    private double plausibility(AbstractInsnNode read) {
        boolean sameSort = read instanceof FieldInsnNode == (field != null);
        return LIKENESS * Names.likeness(from, field == null ? to : field.name) + (sameSort ? FOR_THE_SAME_SORT : 0);
    }

    @Override
    public String mutator() {
        return "OTHER_VARIABLE";
    }

    @Override
    public Edit edit() {
        // A local variable takes the place of the field that it hides.
        return Edit.of(Edit.Kind.CHANGE_VARIABLE).withValues(from.equals(to) ? "this." + from : from, to);
    }

    @Override
    void apply(Body body, AbstractInsnNode at) {
        if (field != null && at instanceof FieldInsnNode read) {
            read.name = field.name;
            return;
        }
        InsnList other = new InsnList();
        if (field == null) {
            if (at.getOpcode() == Opcodes.GETFIELD) {
                other.add(new InsnNode(Opcodes.POP));
            }
            other.add(body.load(to, at));
        } else if (Types.isStatic(field.access)) {
            other.add(new FieldInsnNode(Opcodes.GETSTATIC, body.owner.name, field.name, field.desc));
        } else {
            other.add(new VarInsnNode(Opcodes.ALOAD, 0));
            other.add(new FieldInsnNode(Opcodes.GETFIELD, body.owner.name, field.name, field.desc));
        }
        body.code.insert(at, other);
        body.code.remove(at);
    }
}
