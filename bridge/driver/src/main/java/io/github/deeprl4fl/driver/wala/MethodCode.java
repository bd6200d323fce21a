package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.cfg.ShrikeCFG;
import com.ibm.wala.classLoader.ShrikeCTMethod;
import com.ibm.wala.shrike.shrikeBT.IInstruction;
import com.ibm.wala.shrike.shrikeCT.InvalidClassFileException;
import io.github.deeprl4fl.driver.wala.Dependences.LineEdge;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** One method under analysis. The analyses speak of instructions by index; this turns their findings into lines. */
final class MethodCode {
    final ShrikeCTMethod method;
    final IInstruction[] instructions;
    final ShrikeCFG graph;
    private final int[] lines;
    private final Set<LineEdge> edges = new TreeSet<>(LineEdge.ORDER);

    MethodCode(ShrikeCTMethod method) throws InvalidClassFileException {
        this.method = method;
        instructions = method.getInstructions();
        graph = ShrikeCFG.make(method);
        lines = new int[instructions.length];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = method.getLineNumber(method.getBytecodeIndex(i));
        }
    }

    /** Not positive if unknown. */
    int lineOf(int instruction) {
        return lines[instruction];
    }

    void addEdge(int from, int to, Kind kind) {
        if (lines[from] > 0 && lines[to] > 0 && lines[from] != lines[to]) {
            edges.add(new LineEdge(lines[from], lines[to], kind));
        }
    }

    List<LineEdge> edges() {
        return List.copyOf(edges);
    }
}
