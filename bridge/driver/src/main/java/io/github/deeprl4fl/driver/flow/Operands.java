package io.github.deeprl4fl.driver.flow;

import static io.github.deeprl4fl.agent.flow.Frame.EMPTY_SLOT;
import static io.github.deeprl4fl.agent.flow.Frame.slotOf;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * The operand stack within one block, and the slots that stand for it. Between blocks each operand has the slot of its
 * position; within one, temporary slots follow those.
 */
final class Operands {
    final Frame<Operand> stack;

    private final Emitter code;
    private final int firstOfStack;
    private final int firstTemporary;
    private int nextTemporary;
    private int slots;

    Operands(MethodNode method, Emitter code) {
        this.code = code;
        stack = new Frame<>(method.maxLocals, method.maxStack);
        firstOfStack = slotOf(method.maxLocals);
        firstTemporary = firstOfStack + method.maxStack;
        nextTemporary = firstTemporary;
        slots = firstTemporary;
    }

    int slots() {
        return slots;
    }

    int slotOfException() {
        return firstOfStack;
    }

    void startBlock(Frame<BasicValue> types) {
        stack.clearStack();
        nextTemporary = firstTemporary;
        for (int at = 0; at < types.getStackSize(); at++) {
            stack.push(Operand.in(firstOfStack + at, types.getStack(at).getSize()));
        }
    }

    void startInstruction() {
        if (stack.getStackSize() == 0) {
            nextTemporary = firstTemporary;
        }
    }

    /** @param taken operands that have left the stack, and are still to be used */
    void endBlock(int place, Operand... taken) {
        List<Integer> astray = IntStream.range(0, stack.getStackSize())
                .filter(at -> !stack.getStack(at).isCopy || stack.getStack(at).first != firstOfStack + at)
                .boxed()
                .toList();
        // Each may still need what the slot of another holds now.
        for (int at : astray) {
            Stream.concat(astray.stream().filter(later -> later > at).map(stack::getStack), Stream.of(taken))
                    .forEach(operand -> free(operand, firstOfStack + at, place));
            write(stack.getStack(at), firstOfStack + at, place);
        }
    }

    int temporary() {
        slots = Math.max(slots, nextTemporary + 1);
        return nextTemporary++;
    }

    /** A slot that stands for the value itself. */
    int exact(Operand operand) {
        if (!operand.isCopy) {
            settle(operand, operand.place);
        }
        return operand.first;
    }

    /** A slot that stands for all its inputs. */
    int inputs(Operand operand) {
        return operand.second == EMPTY_SLOT ? operand.first : exact(operand);
    }

    Operand combine(int size, int place, Operand one, Operand other) {
        if (other.first == EMPTY_SLOT || one.first == EMPTY_SLOT) {
            Operand only = one.first == EMPTY_SLOT ? other : one;
            return new Operand(size, place, only.first, only.second);
        }
        return new Operand(size, place, inputs(one), inputs(other));
    }

    /** Before a variable changes, as in {@code a[i++]}, whatever still stands for its old value gets a slot of its own. */
    void store(Operand value, int variable, int place) {
        for (int at = 0; at < stack.getStackSize(); at++) {
            free(stack.getStack(at), slotOf(variable), place);
        }
        write(value, slotOf(variable), place);
    }

    private void free(Operand operand, int slot, int place) {
        if (operand.first == slot || operand.second == slot) {
            settle(operand, operand.isCopy ? place : operand.place);
        }
    }

    private void settle(Operand operand, int place) {
        int slot = temporary();
        write(operand, slot, place);
        operand.moveTo(slot);
    }

    private void write(Operand operand, int slot, int place) {
        code.hook("compute", "", place, operand.kind(), slot, operand.first, operand.second);
    }
}
