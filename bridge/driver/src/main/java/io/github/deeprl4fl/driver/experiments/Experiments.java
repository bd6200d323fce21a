package io.github.deeprl4fl.driver.experiments;

import io.github.deeprl4fl.driver.classes.BoundedMethods;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.Jumps;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds and builds the mutants that PIT lacks, in code that was compiled from Java. Use an instance from one thread. */
public final class Experiments {
    /**
     * @param indexes of the instructions that change, counted as PIT does
     * @param plausibility from 0 to 1; it orders the experiments of one mutator on one line
     */
    public record Found(Experiment experiment, int line, List<Integer> indexes, double plausibility) {}

    private final Types types;

    public Experiments(ClassBytes classes, Predicate<String> isProjectClass) {
        types = new Types(classes, isProjectClass);
    }

    /**
     * The same for the same code.
     *
     * @param written for each instruction that PIT would mutate, its index and those of its copies. PIT's filters know which
     *     conditions and calls are the compiler's own
     */
    public List<Found> find(ClassNode owner, MethodNode method, Collection<List<Integer>> written) {
        if (owner.sourceFile == null || !owner.sourceFile.endsWith(".java") || Jumps.hasSubroutine(method)) {
            return List.of();
        }
        Body body = new Body(owner, method);
        List<Found> found = new ArrayList<>();
        for (List<Integer> copies : written) {
            AbstractInsnNode at = method.instructions.get(copies.get(0) - 1);
            int line = body.lineOf(at);
            if (at instanceof JumpInsnNode) {
                found.add(new Found(new Flip(false), line, copies, 1));
                found.add(new Found(new Flip(true), line, copies, 1));
            } else if (at instanceof MethodInsnNode call) {
                SiblingMethod.of(call, body, types)
                        .forEach(it -> found.add(new Found(it, line, copies, it.plausibility())));
            }
        }
        found.addAll(OtherVariable.allIn(body, types));
        found.addAll(new MissingChecks(body, types).find());
        return found;
    }

    /**
     * Takes a class with the one method, and gives its class file with the change.
     *
     * @throws RuntimeException if the frames need a class that cannot be found, or the method lacks a variable
     */
    public static byte[] apply(Experiment experiment, List<Integer> indexes, ClassNode owner, ClassBytes classes) {
        MethodNode method = owner.methods.get(0);
        List<AbstractInsnNode> places = indexes.stream()
                .map(index -> method.instructions.get(index - 1))
                .toList();
        places.forEach(at -> experiment.apply(new Body(owner, method), at));
        Types types = new Types(classes, any -> false);
        boolean hasFrames = Instrumenter.hasFrames(owner.version);
        ClassWriter writer = new ClassWriter(hasFrames ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS) {
            @Override
            protected String getCommonSuperClass(String one, String other) {
                return types.commonSuperclass(one, other);
            }
        };
        owner.accept(new BoundedMethods(writer));
        return writer.toByteArray();
    }
}
