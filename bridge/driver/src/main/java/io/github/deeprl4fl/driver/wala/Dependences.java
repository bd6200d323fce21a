package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.classLoader.ShrikeCTMethod;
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
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Finds, with WALA, how the lines of each covered method depend on each other, and which of those methods they call. It
 * keeps within a given part of the heap, and what it has found can be taken while it is still at work.
 */
public final class Dependences {
    /** Far more than code that is written by hand has. */
    public static final int MOST_EDGES_OF_A_METHOD = 20_000;

    /** Whatever the heap, so that the record stays small enough to rank. Calls count too. */
    public static final int MOST_EDGES = 500_000;

    /**
     * Everything is sorted. A method that is not analysed, failed or too large was not reached in time.
     *
     * @param edges has only the methods that were analysed
     * @param failed why a method could not be analysed
     * @param tooLarge the methods for which there was no room in the heap or in the record
     * @param shortened the analysed methods that had too many edges, and kept only the nearest
     * @param heapWasShort whether a larger heap would make room for one of the methods that are too large
     */
    public record Result(
            Map<MethodId, List<LineEdge>> edges,
            List<LineCall> calls,
            Map<MethodId, String> failed,
            Set<MethodId> tooLarge,
            Set<MethodId> shortened,
            boolean heapWasShort) {}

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

    private final ClassBytes classes;
    private final Set<MethodId> covered;
    private final long heapBytes;

    private final Map<MethodId, List<LineEdge>> edges = new TreeMap<>();
    private final Map<MethodId, String> failed = new TreeMap<>();
    private final Set<MethodId> tooLarge = new TreeSet<>();
    private final Set<MethodId> shortened = new TreeSet<>();
    private final FoundCalls calls = new FoundCalls();
    private long bytesOfClasses;
    private int edgeCount;
    private boolean heapWasShort;

    /** The methods are taken in the set's own order, so the last ones lose when time or room runs out. */
    public Dependences(ClassBytes classes, Set<MethodId> covered, long heapBytes) {
        this.classes = classes;
        this.covered = covered;
        this.heapBytes = heapBytes;
    }

    /** Asks whether time is up before each method, and now and then within a long one. */
    public void analyse(BooleanSupplier outOfTime) {
        if (covered.isEmpty() || outOfTime.getAsBoolean()) {
            return;
        }
        try {
            NeededClasses needed = new NeededClasses(classes, covered, heapBytes / 2);
            bytesOfClasses = needed.heapBytes();
            Hierarchy hierarchy = Hierarchy.of(needed);
            Calls callFinder = new Calls(hierarchy, covered);
            for (MethodId method : covered) {
                if (outOfTime.getAsBoolean()) {
                    break;
                } else if (needed.hadNoRoomFor(method.className())) {
                    leaveOut(method);
                } else {
                    analyse(method, hierarchy, callFinder, outOfTime);
                }
            }
        } catch (ClassHierarchyException | RuntimeException | AssertionError | UnimplementedError e) {
            covered.forEach(method -> fail(method, e));
        } finally {
            // WALA keeps a warning, for good, about each type that the small hierarchy lacks.
            Warnings.clear();
        }
    }

    private void analyse(MethodId method, Hierarchy hierarchy, Calls callFinder, BooleanSupplier outOfTime) {
        try {
            ShrikeCTMethod compiled = hierarchy.method(method);
            if (roomForEdges() <= 0 || MemoryNeeds.ofAnalysing(compiled) > freeBytes()) {
                leaveOut(method);
                return;
            }
            MethodCode code = new MethodCode(compiled, outOfTime);
            List<Calls.Site> sites = callFinder.sitesIn(method, code);
            LocalFlow.addTo(code);
            StackFlow.addTo(code);
            HeapFlow.addTo(code);
            ControlFlow.addTo(code);
            keep(method, code.edges, sites);
        } catch (CancellationException timeIsUp) {
            // The method counts as not reached.
        } catch (OutOfMemoryError despiteTheEstimate) {
            leaveOut(method);
        } catch (InvalidClassFileException
                | RuntimeException
                | AssertionError
                | UnimplementedError
                | StackOverflowError e) {
            fail(method, e);
        }
    }

    private long freeBytes() {
        return heapBytes - bytesOfClasses - (edgeCount + calls.count()) * MemoryNeeds.OF_AN_EDGE;
    }

    private long roomForEdges() {
        return Math.min(roomInRecord(), freeBytes() / MemoryNeeds.OF_AN_EDGE);
    }

    private long roomInRecord() {
        return MOST_EDGES - edgeCount - calls.count();
    }

    private synchronized void keep(MethodId method, LineEdges found, List<Calls.Site> sites) {
        List<LineEdge> kept = found.nearest(MOST_EDGES_OF_A_METHOD);
        if (!calls.addUpTo(roomForEdges() - kept.size(), sites)) {
            tooLarge.add(method);
            heapWasShort |= roomForEdges() < roomInRecord();
            return;
        }
        edges.put(method, kept);
        edgeCount += kept.size();
        if (kept.size() < found.count()) {
            shortened.add(method);
        }
    }

    private synchronized void leaveOut(MethodId method) {
        tooLarge.add(method);
        heapWasShort |= roomInRecord() > 0;
    }

    private synchronized void fail(MethodId method, Throwable cause) {
        failed.put(method, cause.toString());
    }

    /** How many methods are dealt with, in one way or another. */
    public synchronized int methodsDone() {
        return edges.size() + failed.size() + tooLarge.size();
    }

    public synchronized Result soFar() {
        return new Result(
                new TreeMap<>(edges),
                calls.all(),
                new TreeMap<>(failed),
                new TreeSet<>(tooLarge),
                new TreeSet<>(shortened),
                heapWasShort);
    }
}
