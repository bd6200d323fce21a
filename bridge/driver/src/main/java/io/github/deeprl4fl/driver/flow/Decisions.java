package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.agent.flow.Skips;
import io.github.deeprl4fl.driver.flow.Writes.Target;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** For each condition and handler of a method: where its branches meet again, and what they may write until then. */
final class Decisions {
    private static final int MOST_TARGETS = 32;

    record Decision(int meeting, String skips) {}

    private final MethodNode method;
    private final List<Frame<BasicValue>> frames;
    private final Writes writes;
    private final Map<Integer, List<Target>> targetsOfInstructions = new HashMap<>();
    private final Map<Integer, Decision> conditions = new HashMap<>();
    private final Map<Integer, Decision> handlers = new HashMap<>();
    private final Set<Integer> meetings = new HashSet<>();
    private final BitSet held = new BitSet();

    Decisions(MethodNode method, List<Frame<BasicValue>> frames, Blocks blocks, Writes writes) {
        this.method = method;
        this.frames = frames;
        this.writes = writes;
        for (int at = 0; at < frames.size(); at++) {
            if (frames.get(at) != null && Blocks.decides(method.instructions.get(at))) {
                conditions.put(at, decision(at, blocks.meetingOf(at), blocks.governedBy(at)));
            }
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            int handler = blocks.indexAt(block.handler);
            if (frames.get(handler) != null && !handlers.containsKey(handler)) {
                IntStream tried = IntStream.range(blocks.indexAt(block.start), blocks.indexAt(block.end));
                handlers.put(handler, decision(handler, blocks.meetingOfHandler(handler), tried));
            }
        }
    }

    private Decision decision(int index, int meeting, IntStream governed) {
        StringBuilder skips = new StringBuilder();
        governed.mapToObj(at -> targetsOfInstructions.computeIfAbsent(
                        at, any -> writes.of(method.instructions.get(at), frames.get(at))))
                .flatMap(List::stream)
                .filter(target -> target.variable() == Skips.ANY_OBJECT || isAssigned(index, target.variable()))
                .distinct()
                .sorted(Comparator.comparing(target -> target.variable() == Skips.ANY_OBJECT))
                .limit(MOST_TARGETS)
                .forEach(target -> {
                    Skips.append(skips, target.variable(), target.key());
                    if (target.needsItsObject()) {
                        held.set(target.variable());
                    }
                });
        meetings.add(meeting);
        return new Decision(meeting, skips.toString());
    }

    /** One that is not has no older value that a skipped write would leave. */
    private boolean isAssigned(int index, int variable) {
        return frames.get(index).getLocal(variable) != BasicValue.UNINITIALIZED_VALUE;
    }

    Decision ofCondition(int index) {
        return conditions.get(index);
    }

    /** Null unless a handler starts there. */
    Decision ofHandler(int index) {
        return handlers.get(index);
    }

    boolean meetAt(int index) {
        return meetings.contains(index);
    }

    /** Whether some decision needs the object in this variable. */
    boolean needObjectIn(int variable) {
        return held.get(variable);
    }
}
