package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.core.util.warnings.Warnings;
import com.ibm.wala.ipa.cha.ClassHierarchyException;
import com.ibm.wala.shrike.shrikeCT.InvalidClassFileException;
import com.ibm.wala.util.debug.UnimplementedError;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.record.Dependence.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/** Finds, with WALA, how the lines of each covered method depend on each other, and which of those methods they call. */
public final class Dependences {

    /**
     * Everything is sorted. A method that is in neither map was not reached in time.
     *
     * @param edges has only the methods that were analysed
     * @param failed why a method could not be analysed
     */
    public record Result(Map<MethodId, List<LineEdge>> edges, List<LineCall> calls, Map<MethodId, String> failed) {}

    /** The source line {@code toLine} depends on another line of its method. */
    public record LineEdge(int fromLine, int toLine, Kind kind) {
        static final Comparator<LineEdge> ORDER = Comparator.comparingInt(LineEdge::fromLine)
                .thenComparingInt(LineEdge::toLine)
                .thenComparing(LineEdge::kind);
    }

    /** A call that a source line can make. A line that creates a lambda or a method reference counts as calling it. */
    public record LineCall(MethodId caller, int line, MethodId callee) {
        static final Comparator<LineCall> ORDER = Comparator.comparing(LineCall::caller)
                .thenComparingInt(LineCall::line)
                .thenComparing(LineCall::callee);
    }

    private Dependences() {}

    /** Takes the methods in the set's own order, and asks before each one whether time is up. */
    public static Result analyse(ClassBytes classes, Set<MethodId> covered, BooleanSupplier outOfTime) {
        Map<MethodId, List<LineEdge>> edges = new TreeMap<>();
        Map<MethodId, String> failed = new TreeMap<>();
        if (covered.isEmpty() || outOfTime.getAsBoolean()) {
            return new Result(edges, List.of(), failed);
        }
        Hierarchy hierarchy;
        try {
            hierarchy = Hierarchy.around(classes, covered);
        } catch (ClassHierarchyException | RuntimeException | AssertionError | UnimplementedError e) {
            covered.forEach(method -> failed.put(method, e.toString()));
            return new Result(edges, List.of(), failed);
        }
        Calls calls = new Calls(hierarchy, covered);
        for (MethodId method : covered) {
            if (outOfTime.getAsBoolean()) {
                break;
            }
            try {
                MethodCode code = new MethodCode(hierarchy.method(method));
                calls.addFrom(method, code);
                LocalFlow.addTo(code);
                StackFlow.addTo(code);
                HeapFlow.addTo(code);
                ControlFlow.addTo(code);
                edges.put(method, code.edges());
            } catch (InvalidClassFileException
                    | RuntimeException
                    | AssertionError
                    | UnimplementedError
                    | StackOverflowError e) {
                failed.put(method, e.toString());
            }
        }
        // WALA keeps a warning, for good, about each type that the small hierarchy lacks.
        Warnings.clear();
        return new Result(edges, calls.all(), failed);
    }
}
