package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.cfg.ShrikeCFG;
import com.ibm.wala.cfg.ShrikeCFG.BasicBlock;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** Which writes can still be in effect at each instruction. */
final class ReachingDefinitions {
    private final MethodCode code;
    private final ShrikeCFG graph;
    private final Map<Integer, BitSet> overwrittenBy = new HashMap<>();
    private final Map<Object, BitSet> writesTo = new HashMap<>();

    ReachingDefinitions(MethodCode code) {
        this.code = code;
        graph = code.graph;
    }

    /** Writes to equal places overwrite each other. */
    void define(int instruction, Object place) {
        BitSet writes = writesTo.computeIfAbsent(place, any -> new BitSet());
        writes.set(instruction);
        overwrittenBy.put(instruction, writes);
    }

    BitSet writesTo(Object place) {
        return writesTo.getOrDefault(place, new BitSet());
    }

    /** Gives each instruction the writes that reach it. The set is only valid during the call. */
    void forEachInstruction(ObjIntConsumer<BitSet> action) {
        BitSet[] atEntry = new BitSet[graph.getMaxNumber() + 1];
        BitSet pending = new BitSet();
        for (BasicBlock block : graph) {
            atEntry[block.getNumber()] = new BitSet();
            pending.set(block.getNumber());
        }
        // In sweeps: going back after each case of a switch in a loop would run all the earlier cases again.
        for (int number = 0; !pending.isEmpty(); ) {
            int later = pending.nextSetBit(number);
            number = later < 0 ? pending.nextSetBit(0) : later;
            BasicBlock block = graph.getNode(number);
            pending.clear(number);
            BitSet atExit = run(block, atEntry[block.getNumber()], (writes, instruction) -> {});
            graph.getSuccNodes(block).forEachRemaining(next -> {
                BitSet known = atEntry[next.getNumber()];
                int before = known.cardinality();
                known.or(atExit);
                if (known.cardinality() > before) {
                    pending.set(next.getNumber());
                }
            });
        }
        graph.forEach(block -> run(block, atEntry[block.getNumber()], action));
    }

    private BitSet run(BasicBlock block, BitSet atEntry, ObjIntConsumer<BitSet> action) {
        BitSet writes = (BitSet) atEntry.clone();
        for (int i = block.getFirstInstructionIndex(); i <= block.getLastInstructionIndex(); i++) {
            code.step();
            action.accept(writes, i);
            BitSet overwritten = overwrittenBy.get(i);
            if (overwritten != null) {
                writes.andNot(overwritten);
                writes.set(i);
            }
        }
        return writes;
    }
}
