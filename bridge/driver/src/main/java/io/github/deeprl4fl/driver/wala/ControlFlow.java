package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.cfg.ShrikeCFG;
import com.ibm.wala.cfg.ShrikeCFG.BasicBlock;
import com.ibm.wala.shrike.shrikeBT.ThrowInstruction;
import com.ibm.wala.util.graph.Graph;
import com.ibm.wala.util.graph.dominators.Dominators;
import com.ibm.wala.util.graph.impl.SlowSparseNumberedGraph;
import com.ibm.wala.util.graph.traverse.DFS;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.HashSet;
import java.util.Set;

/**
 * Control dependence. Of the exceptions only those of throw statements count: with all of them, every line would depend
 * on each earlier call or field access.
 */
final class ControlFlow {
    private ControlFlow() {}

    static void addTo(MethodCode code) {
        Graph<BasicBlock> backwards = backwards(code);
        Set<BasicBlock> branches = new HashSet<>();
        backwards.stream()
                .filter(block -> backwards.getPredNodeCount(block) > 1)
                .forEach(branches::add);
        if (branches.isEmpty()) {
            return;
        }
        giveEndlessLoopsAnExit(code.graph, backwards);
        // WALA's dominance frontiers would hold a set entry for each branch and block that it decides.
        Dominators<BasicBlock> postDominators = Dominators.make(backwards, code.graph.exit());
        for (BasicBlock branch : branches) {
            BasicBlock join = postDominators.getIdom(branch);
            backwards.getPredNodes(branch).forEachRemaining(next -> {
                for (BasicBlock block = next; block != null && block != join; block = postDominators.getIdom(block)) {
                    for (int i = block.getFirstInstructionIndex(); i <= block.getLastInstructionIndex(); i++) {
                        code.addEdge(branch.getLastInstructionIndex(), i, Kind.CONTROL);
                    }
                }
            });
        }
    }

    private static Graph<BasicBlock> backwards(MethodCode code) {
        Graph<BasicBlock> backwards = SlowSparseNumberedGraph.make();
        code.graph.forEach(backwards::addNode);
        for (BasicBlock block : code.graph) {
            code.graph.getNormalSuccessors(block).forEach(next -> backwards.addEdge(next, block));
            int last = block.getLastInstructionIndex();
            if (last >= 0 && code.instructions[last] instanceof ThrowInstruction) {
                code.graph.getExceptionalSuccessors(block).forEach(next -> backwards.addEdge(next, block));
            }
        }
        return backwards;
    }

    /** Post-dominance needs a way out of every block. A loop without one is left from its head, which decides nothing. */
    private static void giveEndlessLoopsAnExit(ShrikeCFG graph, Graph<BasicBlock> backwards) {
        Set<BasicBlock> ending = DFS.getReachableNodes(backwards, Set.of(graph.exit()));
        for (BasicBlock block : graph) {
            if (!ending.contains(block) && isJumpedBackTo(block, backwards)) {
                backwards.addEdge(graph.exit(), block);
                ending = DFS.getReachableNodes(backwards, Set.of(graph.exit()));
            }
        }
    }

    private static boolean isJumpedBackTo(BasicBlock block, Graph<BasicBlock> backwards) {
        for (var earlier = backwards.getSuccNodes(block); earlier.hasNext(); ) {
            if (earlier.next().getNumber() >= block.getNumber()) {
                return true;
            }
        }
        return false;
    }
}
