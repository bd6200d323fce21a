package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.shrike.shrikeBT.ILoadInstruction;
import com.ibm.wala.shrike.shrikeBT.IStoreInstruction;
import io.github.deeprl4fl.record.Dependence.Kind;

/** Data flow through local variables. It reads the bytecode, since WALA's SSA form drops copies and constants. */
final class LocalFlow {
    private LocalFlow() {}

    static void addTo(MethodCode code) {
        ReachingDefinitions definitions = new ReachingDefinitions(code);
        for (int i = 0; i < code.instructions.length; i++) {
            if (code.instructions[i] instanceof IStoreInstruction store) {
                definitions.define(i, store.getVarIndex());
            }
        }
        definitions.forEachInstruction((reaching, i) -> {
            if (code.instructions[i] instanceof ILoadInstruction load) {
                definitions.writesTo(load.getVarIndex()).stream()
                        .filter(reaching::get)
                        .forEach(store -> code.addEdge(store, i, Kind.LOCAL));
            }
        });
    }
}
