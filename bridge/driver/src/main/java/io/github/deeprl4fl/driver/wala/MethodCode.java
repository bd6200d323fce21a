package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.cfg.ShrikeCFG;
import com.ibm.wala.classLoader.ShrikeCTMethod;
import com.ibm.wala.shrike.shrikeBT.IInstruction;
import com.ibm.wala.shrike.shrikeCT.InvalidClassFileException;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** One method under analysis. The analyses speak of instructions by index; this turns their findings into lines. */
final class MethodCode {
    private static final int STEPS_BETWEEN_CHECKS = 1 << 14;

    final ShrikeCTMethod method;
    final IInstruction[] instructions;
    final ShrikeCFG graph;
    final LineEdges edges;
    private final int[] lines;
    private final BooleanSupplier outOfTime;
    private int steps;

    MethodCode(ShrikeCTMethod method, BooleanSupplier outOfTime) throws InvalidClassFileException {
        this.method = method;
        this.outOfTime = outOfTime;
        instructions = method.getInstructions();
        graph = ShrikeCFG.make(method);
        lines = new int[instructions.length];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = method.getLineNumber(method.getBytecodeIndex(i));
        }
        edges = new LineEdges(lines);
    }

    /** Not positive if unknown. */
    int lineOf(int instruction) {
        return lines[instruction];
    }

    void addEdge(int from, int to, Kind kind) {
        step();
        edges.add(from, to, kind);
    }

    /** For each round of a loop that can be long. Throws a {@link CancellationException} once time is up. */
    void step() {
        if (++steps % STEPS_BETWEEN_CHECKS == 0 && outOfTime.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
