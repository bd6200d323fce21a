package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.classLoader.IClass;
import com.ibm.wala.classLoader.IMethod;
import com.ibm.wala.classLoader.ShrikeCTMethod;
import com.ibm.wala.shrike.shrikeBT.IInstruction;
import com.ibm.wala.shrike.shrikeBT.IInvokeInstruction;
import com.ibm.wala.shrike.shrikeBT.InvokeDynamicInstruction;
import com.ibm.wala.shrike.shrikeCT.BootstrapMethodsReader.BootstrapMethod;
import com.ibm.wala.shrike.shrikeCT.ClassConstants;
import com.ibm.wala.shrike.shrikeCT.ConstantPoolParser;
import com.ibm.wala.shrike.shrikeCT.InvalidClassFileException;
import com.ibm.wala.types.Selector;
import io.github.deeprl4fl.driver.classes.MethodId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Type;

/** The calls between covered methods. A virtual call may reach the method of any subtype that was loaded. */
final class Calls {
    private record Call(String owner, String name, String descriptor, boolean virtual) {}

    record InterfaceMethod(String owner, String name) {}

    /**
     * An instruction that calls, or that creates a lambda.
     *
     * @param implemented what its lambda implements, or null
     * @param invoked what it calls, if a lambda may answer; or null
     */
    record Site(
            MethodId caller, int line, Set<MethodId> callees, InterfaceMethod implemented, InterfaceMethod invoked) {}

    private final Hierarchy hierarchy;
    private final Set<MethodId> covered;
    private final Map<IClass, List<IClass>> subtypes = new HashMap<>();

    Calls(Hierarchy hierarchy, Set<MethodId> covered) {
        this.hierarchy = hierarchy;
        this.covered = covered;
    }

    List<Site> sitesIn(MethodId caller, MethodCode code) throws InvalidClassFileException {
        List<Site> sites = new ArrayList<>();
        // Thousands of lines may make one call, which thousands of methods override.
        Map<Call, Set<MethodId>> resolved = new HashMap<>();
        for (int i = 0; i < code.instructions.length; i++) {
            Call call = callOf(code.instructions[i]);
            int line = code.lineOf(i);
            if (call == null || line <= 0) {
                continue;
            }
            Set<MethodId> callees = resolved.get(call);
            if (callees == null) {
                callees = new HashSet<>();
                addCallees(call, callees, new HashSet<>());
                resolved.put(call, callees);
            }
            if (code.instructions[i] instanceof InvokeDynamicInstruction lambda) {
                String type = Type.getReturnType(lambda.getMethodSignature()).getInternalName();
                sites.add(new Site(caller, line, callees, new InterfaceMethod(type, lambda.getMethodName()), null));
            } else {
                // An interface of the JDK, such as Function, would join every lambda to every line that calls one.
                InterfaceMethod invoked =
                        call.owner().startsWith("java/") ? null : new InterfaceMethod(call.owner(), call.name());
                sites.add(new Site(caller, line, callees, null, invoked));
            }
        }
        return sites;
    }

    private void addCallees(Call call, Set<MethodId> callees, Set<IMethod> seen) throws InvalidClassFileException {
        IClass owner = hierarchy.find(call.owner());
        if (owner == null) {
            return;
        }
        Selector selector = Selector.make(call.name() + call.descriptor());
        IMethod declared = owner.getMethod(selector);
        boolean dispatched = call.virtual() && (declared == null || !declared.isPrivate());
        for (IClass receiver : dispatched ? subtypesOf(owner) : List.of(owner)) {
            if (!(receiver.getMethod(selector) instanceof ShrikeCTMethod target) || !seen.add(target)) {
                continue;
            }
            if (covered.contains(Hierarchy.idOf(target))) {
                callees.add(Hierarchy.idOf(target));
            } else if (target.isSynthetic() && !target.getName().toString().startsWith("lambda$")) {
                addCalleesBehind(target, callees, seen);
            }
        }
    }

    /** Bridges and accessors have no coverage, and only hand the call on. */
    private void addCalleesBehind(ShrikeCTMethod synthetic, Set<MethodId> callees, Set<IMethod> seen)
            throws InvalidClassFileException {
        if (synthetic.isAbstract() || synthetic.isNative()) {
            return;
        }
        for (IInstruction instruction : synthetic.getInstructions()) {
            Call call = callOf(instruction);
            if (call != null) {
                addCallees(call, callees, seen);
            }
        }
    }

    private List<IClass> subtypesOf(IClass type) {
        return subtypes.computeIfAbsent(type, any -> {
            List<IClass> below = new ArrayList<>();
            for (IClass candidate : hierarchy.classes()) {
                if (hierarchy.classes().isAssignableFrom(type, candidate)) {
                    below.add(candidate);
                }
            }
            return below;
        });
    }

    private static Call callOf(IInstruction instruction) throws InvalidClassFileException {
        if (instruction instanceof InvokeDynamicInstruction dynamic) {
            return lambdaBody(dynamic.getBootstrap());
        }
        if (instruction instanceof IInvokeInstruction invoke
                && !invoke.getClassType().startsWith("[")) {
            IInvokeInstruction.IDispatch dispatch = invoke.getInvocationCode();
            return new Call(
                    Type.getType(invoke.getClassType()).getInternalName(),
                    invoke.getMethodName(),
                    invoke.getMethodSignature(),
                    dispatch == IInvokeInstruction.Dispatch.VIRTUAL
                            || dispatch == IInvokeInstruction.Dispatch.INTERFACE);
        }
        return null;
    }

    private static Call lambdaBody(BootstrapMethod bootstrap) throws InvalidClassFileException {
        if (!bootstrap.methodClass().equals("java/lang/invoke/LambdaMetafactory")) {
            return null;
        }
        ConstantPoolParser pool = bootstrap.getCP();
        int handle = bootstrap.callArgumentIndex(1);
        byte kind = pool.getCPHandleKind(handle);
        return new Call(
                pool.getCPHandleClass(handle),
                pool.getCPHandleName(handle),
                pool.getCPHandleType(handle),
                kind == ClassConstants.REF_invokeVirtual || kind == ClassConstants.REF_invokeInterface);
    }
}
