package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.cfg.ShrikeCFG.BasicBlock;
import com.ibm.wala.shrike.shrikeBT.DupInstruction;
import com.ibm.wala.shrike.shrikeBT.IInstruction;
import com.ibm.wala.shrike.shrikeBT.SwapInstruction;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Values that pass between lines without a variable: in a wrapped expression, or out of a switch expression. */
final class StackFlow {
    private final MethodCode code;
    /** For each value on the operand stack, the instructions that may have pushed it. */
    private final Map<BasicBlock, List<Set<Integer>>> atEntry = new HashMap<>();

    private final Deque<BasicBlock> pending = new ArrayDeque<>();

    private StackFlow(MethodCode code) {
        this.code = code;
    }

    static void addTo(MethodCode code) {
        StackFlow flow = new StackFlow(code);
        flow.enter(code.graph.entry(), List.of());
        while (!flow.pending.isEmpty()) {
            flow.run(flow.pending.remove());
        }
    }

    private void run(BasicBlock block) {
        List<Set<Integer>> stack = new ArrayList<>(atEntry.get(block));
        for (int i = block.getFirstInstructionIndex(); i <= block.getLastInstructionIndex(); i++) {
            execute(i, stack);
        }
        code.graph.getNormalSuccessors(block).forEach(next -> enter(next, stack));
        code.graph.getExceptionalSuccessors(block).forEach(handler -> enter(handler, List.of(Set.of())));
    }

    private void execute(int index, List<Set<Integer>> stack) {
        IInstruction instruction = code.instructions[index];
        int size = stack.size();
        if (instruction instanceof DupInstruction dup) {
            stack.addAll(size - dup.getPoppedCount(), List.copyOf(stack.subList(size - dup.getSize(), size)));
        } else if (instruction instanceof SwapInstruction) {
            Collections.swap(stack, size - 1, size - 2);
        } else {
            List<Set<Integer>> operands = stack.subList(size - instruction.getPoppedCount(), size);
            operands.forEach(producers -> producers.forEach(from -> code.addEdge(from, index, Kind.LOCAL)));
            operands.clear();
            if (instruction.getPushedWordSize() > 0) {
                stack.add(Set.of(index));
            }
        }
    }

    private void enter(BasicBlock block, List<Set<Integer>> stack) {
        if (block.isExitBlock()) {
            return;
        }
        List<Set<Integer>> known = atEntry.get(block);
        List<Set<Integer>> merged = new ArrayList<>();
        for (int i = 0; i < stack.size(); i++) {
            code.step();
            merged.add(known == null ? stack.get(i) : union(known.get(i), stack.get(i)));
        }
        if (!merged.equals(known)) {
            atEntry.put(block, merged);
            pending.add(block);
        }
    }

    /** Blocks share their sets where they can: a switch expression can have thousands of producers. */
    private static Set<Integer> union(Set<Integer> known, Set<Integer> arriving) {
        if (known.containsAll(arriving)) {
            return known;
        }
        if (arriving.containsAll(known)) {
            return arriving;
        }
        Set<Integer> both = new HashSet<>(known);
        both.addAll(arriving);
        return both;
    }
}
