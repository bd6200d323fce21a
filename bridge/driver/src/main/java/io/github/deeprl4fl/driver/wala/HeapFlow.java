package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.classLoader.IField;
import com.ibm.wala.ipa.callgraph.impl.Everywhere;
import com.ibm.wala.shrike.shrikeBT.IArrayStoreInstruction;
import com.ibm.wala.shrike.shrikeBT.IPutInstruction;
import com.ibm.wala.ssa.DefUse;
import com.ibm.wala.ssa.DefaultIRFactory;
import com.ibm.wala.ssa.IR;
import com.ibm.wala.ssa.SSAAbstractInvokeInstruction;
import com.ibm.wala.ssa.SSAArrayLoadInstruction;
import com.ibm.wala.ssa.SSAArrayStoreInstruction;
import com.ibm.wala.ssa.SSACheckCastInstruction;
import com.ibm.wala.ssa.SSAFieldAccessInstruction;
import com.ibm.wala.ssa.SSAGetInstruction;
import com.ibm.wala.ssa.SSAInstruction;
import com.ibm.wala.ssa.SSAOptions;
import com.ibm.wala.ssa.SSAPhiInstruction;
import com.ibm.wala.ssa.SSAPutInstruction;
import com.ibm.wala.types.FieldReference;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Data flow through fields and array elements, within one method. There is no pointer analysis: the same field of any
 * two objects may be one place, and two arrays may be one if they come from the same parameter, field, method or
 * allocation.
 */
final class HeapFlow {
    private final MethodCode code;
    private final SSAInstruction[] instructions;
    private final DefUse values;

    /** For a value, the fields that the method stores it in. */
    private final Map<Integer, Set<Object>> fieldsGiven = new HashMap<>();

    private HeapFlow(MethodCode code, IR ir) {
        this.code = code;
        instructions = ir.getInstructions();
        values = new DefUse(ir);
        for (SSAInstruction instruction : instructions) {
            if (instruction instanceof SSAPutInstruction put) {
                fieldsGiven
                        .computeIfAbsent(put.getVal(), any -> new HashSet<>())
                        .add(field(put));
            }
        }
    }

    static void addTo(MethodCode code) {
        if (Arrays.stream(code.instructions)
                .anyMatch(each -> each instanceof IPutInstruction || each instanceof IArrayStoreInstruction)) {
            IR ir = new DefaultIRFactory().makeIR(code.method, Everywhere.EVERYWHERE, SSAOptions.defaultOptions());
            new HeapFlow(code, ir).link();
        }
    }

    private void link() {
        ReachingDefinitions definitions = new ReachingDefinitions(code);
        Map<Object, BitSet> writes = new HashMap<>();
        for (int i = 0; i < instructions.length; i++) {
            if (instructions[i] instanceof SSAPutInstruction put) {
                definitions.define(i, List.of(field(put), put.getRef()));
                writes.computeIfAbsent(field(put), any -> new BitSet()).set(i);
            } else if (instructions[i] instanceof SSAArrayStoreInstruction store) {
                // The index may differ from one round of a loop to the next, so no store overwrites another.
                definitions.define(i, i);
                for (Object place : elements(store.getArrayRef(), new HashSet<>())) {
                    writes.computeIfAbsent(place, any -> new BitSet()).set(i);
                }
            }
        }
        definitions.forEachInstruction((reaching, i) -> {
            Kind kind = instructions[i] instanceof SSAGetInstruction ? Kind.FIELD : Kind.ARRAY;
            for (Object place : placesRead(instructions[i], new HashSet<>())) {
                writes.getOrDefault(place, new BitSet()).stream()
                        .filter(reaching::get)
                        .forEach(write -> code.addEdge(write, i, kind));
            }
        });
    }

    private Set<Object> placesRead(SSAInstruction instruction, Set<Integer> seen) {
        if (instruction instanceof SSAGetInstruction get) {
            return Set.of(field(get));
        }
        return instruction instanceof SSAArrayLoadInstruction load ? elements(load.getArrayRef(), seen) : Set.of();
    }

    private record ElementOf(Object origin) {}

    private Set<Object> elements(int array, Set<Integer> seen) {
        Set<Object> places = new HashSet<>();
        origins(array, seen).forEach(origin -> places.add(new ElementOf(origin)));
        return places;
    }

    private Set<Object> origins(int value, Set<Integer> seen) {
        Set<Object> origins = new HashSet<>();
        // WALA numbers a value that is undefined on some path -1.
        if (value < 0 || !seen.add(value)) {
            return origins;
        }
        code.step();
        origins.add(value);
        SSAInstruction definition = values.getDef(value);
        if (definition instanceof SSAPhiInstruction || definition instanceof SSACheckCastInstruction) {
            for (int i = 0; i < definition.getNumberOfUses(); i++) {
                origins.addAll(origins(definition.getUse(i), seen));
            }
        } else if (definition instanceof SSAAbstractInvokeInstruction call) {
            origins.add(call.getDeclaredTarget());
        } else {
            origins.addAll(placesRead(definition, seen));
        }
        origins.addAll(fieldsGiven.getOrDefault(value, Set.of()));
        return origins;
    }

    /** The compiler names an inherited field by the class that it is reached through. */
    private FieldReference field(SSAFieldAccessInstruction access) {
        IField declared = code.method.getClassHierarchy().resolveField(access.getDeclaredField());
        return declared == null ? access.getDeclaredField() : declared.getReference();
    }
}
