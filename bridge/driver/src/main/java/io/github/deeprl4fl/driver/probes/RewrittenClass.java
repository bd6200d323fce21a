package io.github.deeprl4fl.driver.probes;

import io.github.deeprl4fl.driver.classes.Jumps;
import io.github.deeprl4fl.driver.classes.MethodId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A class as a loader or another agent has rewritten it, and where the compiled code is in it. Only that code gets probes
 * and mutants: a mocked method has not run.
 */
public final class RewrittenClass {
    /** In the line table, this starts code that the framework added. It does not reach the test JVM. */
    static final int ADDED_CODE = 0xFFFF;

    /**
     * The method that now has the code of a compiled one.
     *
     * @param indexes from one instruction to the other, counted as PIT does
     * @param reversed those of the compiled conditions that now jump when they did not
     */
    public record Counterpart(MethodId method, Map<Integer, Integer> indexes, Set<Integer> reversed) {}

    private record Match(MethodNode compiled, MethodNode rewritten, Map<AbstractInsnNode, AbstractInsnNode> pairs) {}

    private final Map<MethodId, Counterpart> counterparts = new HashMap<>();
    private final byte[] marked;
    private final byte[] mutable;

    /** The predicate takes a compiled method's name and descriptor. */
    RewrittenClass(byte[] compiledClass, byte[] rewrittenClass, BiPredicate<String, String> takesProbes) {
        ClassNode compiled = Instrumenter.read(compiledClass);
        ClassNode rewritten = Instrumenter.read(rewrittenClass);
        List<MethodNode> added = new ArrayList<>(rewritten.methods);
        added.removeIf(method -> namesake(method, compiled).isPresent());
        List<Match> matches = new ArrayList<>();
        for (MethodNode method : compiled.methods) {
            if (takesProbes.test(method.name, method.desc)) {
                match(method, namesake(method, rewritten), added).ifPresent(match -> {
                    added.remove(match.rewritten);
                    markAddedCode(match);
                    matches.add(match);
                });
            }
        }
        marked = Instrumenter.write(rewritten);
        // PIT passes over synthetic methods, and a body may have been moved into one.
        matches.forEach(match -> match.rewritten.access &= ~Opcodes.ACC_SYNTHETIC);
        mutable = Instrumenter.write(rewritten);
        ClassNode asPitReadsIt = Instrumenter.read(mutable);
        for (Match match : matches) {
            counterparts.put(Instrumenter.nameOf(compiled, match.compiled), counterpart(match, asPitReadsIt));
        }
    }

    private static Optional<MethodNode> namesake(MethodNode method, ClassNode in) {
        return in.methods.stream()
                .filter(other -> other.name.equals(method.name) && other.desc.equals(method.desc))
                .findFirst();
    }

    /** Advice around a method moves its body into a new one. */
    private static Optional<Match> match(MethodNode compiled, Optional<MethodNode> namesake, List<MethodNode> added) {
        Optional<Match> best = namesake.map(method -> new Match(compiled, method, Alignment.of(compiled, method)));
        int whole = instructionsOf(compiled).size();
        for (MethodNode method : added) {
            int toBeat = best.map(match -> match.pairs.size()).orElse(0);
            if (toBeat < whole && !compiled.name.equals("<clinit>")) {
                Match moved = new Match(compiled, method, Alignment.of(compiled, method));
                best = moved.pairs.size() > toBeat ? Optional.of(moved) : best;
            }
        }
        return best;
    }

    private static void markAddedCode(Match match) {
        MethodNode method = match.rewritten;
        Set<Integer> written = Alignment.byLine(match.compiled).keySet();
        Set<AbstractInsnNode> kept = new HashSet<>(match.pairs.values());
        Set<LabelNode> targets = new HashSet<>();
        method.instructions.forEach(instruction -> targets.addAll(Jumps.targets(instruction)));
        List<LineNumberNode> numbers = new ArrayList<>();
        AbstractInsnNode firstKept = null;
        LabelNode exitCode = null;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LineNumberNode number) {
                numbers.add(number);
            }
            if (firstKept == null && numbers.size() == 1 && kept.contains(instruction)) {
                firstKept = instruction;
            }
            if (instruction instanceof LineNumberNode
                    || kept.contains(instruction) && !Alignment.isReturn(instruction)) {
                exitCode = null;
            } else if (exitCode == null && instruction instanceof LabelNode label && targets.contains(label)) {
                exitCode = label;
            }
        }
        List<AbstractInsnNode> code = instructionsOf(method);
        // Byte Buddy gives the first line's number to what it puts before the body.
        if (firstKept != null
                && firstKept != code.get(0)
                && method.instructions.indexOf(numbers.get(0)) < method.instructions.indexOf(code.get(0))) {
            startLine(method, code.get(0), ADDED_CODE);
            startLine(method, firstKept, numbers.get(0).line);
        }
        if (exitCode != null) {
            markExitCode(match, exitCode);
        }
        numbers.stream()
                .filter(number -> !written.contains(number.line))
                .forEach(number -> method.instructions.insert(number, new LineNumberNode(ADDED_CODE, number.start)));
    }

    /** All returns may have become jumps to code after the body, which has the last line's number. */
    private static void markExitCode(Match match, LabelNode start) {
        List<AbstractInsnNode> rest = new ArrayList<>();
        for (AbstractInsnNode next = start; next != null; next = next.getNext()) {
            if (next.getOpcode() >= 0) {
                rest.add(next);
            }
        }
        // A lone return is the compiler's own, as after the branches of a condition.
        if (rest.size() > 1 || rest.size() == 1 && rest.get(0).getOpcode() == Opcodes.RETURN) {
            startLine(match.rewritten, rest.get(0), ADDED_CODE);
            match.pairs.values().removeAll(rest);
        }
    }

    private static void startLine(MethodNode method, AbstractInsnNode at, int line) {
        LabelNode label = new LabelNode();
        method.instructions.insertBefore(at, label);
        method.instructions.insertBefore(at, new LineNumberNode(line, label));
    }

    /** Labels count for PIT, and writing a class joins or drops some. */
    private static Counterpart counterpart(Match match, ClassNode asPitReadsIt) {
        MethodNode reread = namesake(match.rewritten, asPitReadsIt).orElseThrow();
        List<AbstractInsnNode> before = instructionsOf(match.rewritten);
        List<AbstractInsnNode> after = instructionsOf(reread);
        Map<AbstractInsnNode, Integer> indexOf = new HashMap<>();
        for (int at = 0; at < before.size(); at++) {
            indexOf.put(before.get(at), reread.instructions.indexOf(after.get(at)) + 1);
        }
        Counterpart found =
                new Counterpart(Instrumenter.nameOf(asPitReadsIt, reread), new HashMap<>(), new HashSet<>());
        match.pairs.forEach((compiled, rewritten) -> {
            int index = match.compiled.instructions.indexOf(compiled) + 1;
            found.indexes.put(index, indexOf.get(rewritten));
            if (compiled.getOpcode() != rewritten.getOpcode()) {
                found.reversed.add(index);
            }
        });
        return found;
    }

    private static List<AbstractInsnNode> instructionsOf(MethodNode method) {
        return Arrays.stream(method.instructions.toArray())
                .filter(instruction -> instruction.getOpcode() >= 0)
                .toList();
    }

    /** By compiled method. One that the framework has removed is absent. */
    public Map<MethodId, Counterpart> counterparts() {
        return counterparts;
    }

    /** The class file, with the added code marked. */
    byte[] marked() {
        return marked;
    }

    /** The same, for PIT. */
    public byte[] mutable() {
        return mutable;
    }
}
