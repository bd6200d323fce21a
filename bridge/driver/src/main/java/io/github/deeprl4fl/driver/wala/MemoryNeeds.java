package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.classLoader.ShrikeCTMethod;
import com.ibm.wala.shrike.shrikeBT.ExceptionHandler;
import com.ibm.wala.shrike.shrikeBT.IInstruction;
import com.ibm.wala.shrike.shrikeBT.IStoreInstruction;
import com.ibm.wala.shrike.shrikeCT.InvalidClassFileException;
import java.util.BitSet;

/**
 * Generous estimates of the heap that the analysis takes, in bytes. They are made beforehand, because an
 * {@code OutOfMemoryError} strikes whichever thread asks next, and that may be one of another stage.
 */
final class MemoryNeeds {
    /** An edge or a call, with its copies in the record and the report. */
    static final long OF_AN_EDGE = 128;

    private static final long PER_BYTE_OF_CLASS_FILE = 4;
    private static final long PER_INSTRUCTION = 300;
    private static final long PER_BLOCK = 1000;
    private static final long PER_JUMP = 100;
    private static final long PER_VARIABLE_AND_BLOCK = 16;
    private static final long PER_VARIABLE_AND_JUMP = 16;
    private static final long PER_PHI = 1000;

    private MemoryNeeds() {}

    static long ofClass(byte[] classFile) {
        return classFile.length * PER_BYTE_OF_CLASS_FILE;
    }

    /** While the method is analysed. Each block holds every variable's value, and a bit for every write. */
    static long ofAnalysing(ShrikeCTMethod method) throws InvalidClassFileException {
        IInstruction[] instructions = method.getInstructions();
        ExceptionHandler[][] handlers = method.getHandlers();
        BitSet targets = new BitSet();
        long blocks = 0;
        long jumps = 0;
        for (int i = 0; i < instructions.length; i++) {
            int[] branches = instructions[i].getBranchTargets();
            for (int target : branches) {
                targets.set(target);
            }
            jumps += branches.length;
            if (instructions[i].isPEI()) {
                for (ExceptionHandler handler : handlers[i]) {
                    targets.set(handler.getHandler());
                }
                jumps += handlers[i].length;
            }
            if (branches.length > 0 || instructions[i].isPEI() || !instructions[i].isFallThrough()) {
                blocks++;
            }
        }
        blocks += targets.cardinality();
        long variables = method.getMaxLocals() + method.getMaxStackHeight();
        // Where paths meet, the SSA form has a phi instruction for each variable whose values differ.
        long phis = targets.cardinality() * (reassigned(instructions) + method.getNumberOfParameters() + 1L);
        return instructions.length * PER_INSTRUCTION
                + blocks * (PER_BLOCK + variables * PER_VARIABLE_AND_BLOCK + instructions.length / Byte.SIZE)
                + jumps * (PER_JUMP + variables * PER_VARIABLE_AND_JUMP)
                + phis * PER_PHI;
    }

    private static int reassigned(IInstruction[] instructions) {
        BitSet assigned = new BitSet();
        BitSet again = new BitSet();
        for (IInstruction instruction : instructions) {
            if (instruction instanceof IStoreInstruction store) {
                (assigned.get(store.getVarIndex()) ? again : assigned).set(store.getVarIndex());
            }
        }
        return again.cardinality();
    }
}
