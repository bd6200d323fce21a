package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.agent.flow.Frame;
import io.github.deeprl4fl.agent.flow.Graph;
import org.objectweb.asm.tree.analysis.Value;

/** A value on the operand stack. It needs no node until it is used: until then it is known by the slots of its inputs. */
final class Operand implements Value {
    private final int size;

    int first;
    int second;

    /** Whether it is the very value that its first slot stands for. */
    boolean isCopy;

    /** Where it was computed, unless it is a copy. */
    int place;

    Operand(int size, int place, int first, int second) {
        this.size = size;
        this.place = place;
        this.first = first;
        this.second = second;
    }

    static Operand in(int slot, int size) {
        Operand operand = new Operand(size, 0, slot, Frame.EMPTY_SLOT);
        operand.isCopy = true;
        return operand;
    }

    /** The same value in another type. */
    Operand withSize(int other) {
        Operand same = new Operand(other, place, first, second);
        same.isCopy = isCopy;
        return same;
    }

    void moveTo(int slot) {
        first = slot;
        second = Frame.EMPTY_SLOT;
        isCopy = true;
    }

    int kind() {
        return isCopy ? Graph.COPIED : Graph.COMPUTED;
    }

    @Override
    public int getSize() {
        return size;
    }
}
