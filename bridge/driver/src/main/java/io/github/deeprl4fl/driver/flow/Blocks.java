package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.driver.classes.Jumps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** A method's basic blocks, and where the branches of each meet again. A block is named by its first instruction's index. */
final class Blocks {
    /** The branches meet only as the method ends. */
    static final int END = -1;

    private final InsnList code;
    private final BitSet starts = new BitSet();
    private final Map<Integer, List<Integer>> successors = new HashMap<>();
    private final Map<Integer, List<Integer>> predecessors = new HashMap<>();
    private final Map<Integer, Integer> postDominators = new HashMap<>();
    private final BitSet reachedWithoutThrow;

    Blocks(MethodNode method) {
        code = method.instructions;
        starts.set(indexAt(code.getFirst()));
        method.tryCatchBlocks.forEach(block -> starts.set(indexAt(block.handler)));
        for (AbstractInsnNode instruction : code) {
            List<LabelNode> targets = Jumps.targets(instruction);
            targets.forEach(target -> starts.set(indexAt(target)));
            if (!targets.isEmpty() || !fallsThrough(instruction)) {
                starts.set(indexAt(instruction.getNext()));
            }
        }
        starts.clear(code.size());
        starts.stream().forEach(this::link);
        findPostDominators();
        reachedWithoutThrow = reach(List.of(starts.nextSetBit(0)), END);
    }

    /** That of the first real instruction from this node on. */
    int indexAt(AbstractInsnNode node) {
        AbstractInsnNode at = node;
        while (at != null && at.getOpcode() < 0) {
            at = at.getNext();
        }
        return at == null ? code.size() : code.indexOf(at);
    }

    static boolean fallsThrough(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return opcode != Opcodes.ATHROW && (opcode < Opcodes.GOTO || opcode > Opcodes.RETURN);
    }

    static boolean decides(AbstractInsnNode instruction) {
        return instruction.getOpcode() != Opcodes.GOTO
                && !Jumps.targets(instruction).isEmpty();
    }

    private void link(int block) {
        int index = endOf(block) - 1;
        while (code.get(index).getOpcode() < 0) {
            index--;
        }
        AbstractInsnNode last = code.get(index);
        Set<Integer> next = new LinkedHashSet<>();
        Jumps.targets(last).forEach(target -> next.add(indexAt(target)));
        if (fallsThrough(last)) {
            next.add(endOf(block));
        } else if (last.getOpcode() >= Opcodes.IRETURN && last.getOpcode() <= Opcodes.RETURN) {
            next.add(END);
        }
        successors.put(block, List.copyOf(next));
        next.forEach(each ->
                predecessors.computeIfAbsent(each, any -> new ArrayList<>()).add(block));
    }

    private int endOf(int block) {
        int next = starts.nextSetBit(block + 1);
        return next < 0 ? code.size() : next;
    }

    /**
     * Cooper, Harvey and Kennedy's iteration, on the blocks from which the method can return. So a check that throws
     * governs only its throw: if it governed all that follows, every slice would hold every check that was passed.
     */
    private void findPostDominators() {
        List<Integer> order = postOrderFromEnd();
        Map<Integer, Integer> places = new HashMap<>();
        order.forEach(block -> places.put(block, places.size()));
        postDominators.put(END, END);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int at = order.size() - 2; at >= 0; at--) {
                Integer found = successors.get(order.get(at)).stream()
                        .filter(postDominators::containsKey)
                        .reduce((one, other) -> common(one, other, places))
                        .orElseThrow();
                changed |= !found.equals(postDominators.put(order.get(at), found));
            }
        }
    }

    private int common(int first, int second, Map<Integer, Integer> places) {
        int one = first;
        int other = second;
        while (one != other) {
            if (places.get(one) < places.get(other)) {
                one = postDominators.get(one);
            } else {
                other = postDominators.get(other);
            }
        }
        return one;
    }

    private List<Integer> postOrderFromEnd() {
        List<Integer> order = new ArrayList<>();
        Map<Integer, Iterator<Integer>> left = new HashMap<>();
        Deque<Integer> path = new ArrayDeque<>(List.of(END));
        while (!path.isEmpty()) {
            Iterator<Integer> before = left.computeIfAbsent(
                    path.peek(),
                    block -> predecessors.getOrDefault(block, List.of()).iterator());
            if (!before.hasNext()) {
                order.add(path.pop());
            } else {
                int block = before.next();
                if (!left.containsKey(block)) {
                    path.push(block);
                }
            }
        }
        return order;
    }

    private BitSet reach(List<Integer> from, int stop) {
        BitSet reached = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(from);
        while (!open.isEmpty()) {
            int block = open.poll();
            if (block != END && block != stop && !reached.get(block)) {
                reached.set(block);
                open.addAll(successors.getOrDefault(block, List.of()));
            }
        }
        return reached;
    }

    boolean startsAt(int index) {
        return starts.get(index);
    }

    /** Where the branches of the instruction meet again. */
    int meetingOf(int index) {
        return postDominators.getOrDefault(starts.previousSetBit(index), END);
    }

    /** Where a handler comes back to the code that runs without an exception. */
    int meetingOfHandler(int handler) {
        int block = meetingOf(handler);
        while (block != END && !reachedWithoutThrow.get(block)) {
            block = postDominators.get(block);
        }
        return block;
    }

    /** The indexes of the instructions between a decision and its meeting, but for those that can only lead to a throw. */
    IntStream governedBy(int index) {
        return reach(successors.get(starts.previousSetBit(index)), meetingOf(index)).stream()
                .filter(postDominators::containsKey)
                .flatMap(block -> IntStream.range(block, endOf(block)));
    }
}
