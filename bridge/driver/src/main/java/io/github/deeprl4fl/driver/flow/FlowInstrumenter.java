package io.github.deeprl4fl.driver.flow;

import io.github.deeprl4fl.agent.flow.Places;
import io.github.deeprl4fl.agent.probe.Lines;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.driver.classes.Jumps;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.pit.WrittenCode;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.probes.Instrumenter;
import io.github.deeprl4fl.record.LineSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Gives each class of the project and of its tests the hooks that follow its values, as a test JVM loads it. */
public final class FlowInstrumenter {
    /** A line that cannot be ranked. */
    public record OtherLine(String className, int number) {}

    private final CodeIndex index;
    private final BitSet suspects;
    private final Predicate<String> isMainClass;
    private final Members members;
    private final Writes writes;
    private final Map<MethodId, CodeIndex.Method> suspectMethods = new HashMap<>();
    private final Map<String, CodeIndex.Method> someMethodOfClass = new HashMap<>();
    private final Set<MethodId> knownMethods = new HashSet<>();
    private final Map<MethodId, CodeIndex.Method> toWatch = new HashMap<>();
    private final Map<Source, WrittenCode> sources = new HashMap<>();
    private final List<WatchedMethod> watched = new ArrayList<>();
    private final Map<OtherLine, Integer> otherNumbers = new HashMap<>();
    private final List<OtherLine> otherLines = new ArrayList<>();
    private final Set<CodeIndex.Method> unfollowed = new HashSet<>();

    /**
     * @param suspects the ids of the lines that failing tests ran
     * @param isOwnClass takes the binary name of a class of the project or of its tests
     * @param toWatch the methods whose values are wanted
     */
    public FlowInstrumenter(
            CodeIndex index,
            BitSet suspects,
            Predicate<String> isMainClass,
            Predicate<String> isOwnClass,
            ClassBytes classes,
            Collection<CodeIndex.Method> toWatch) {
        this.index = index;
        this.suspects = suspects;
        this.isMainClass = isMainClass;
        toWatch.forEach(method -> this.toWatch.put(method.name(), method));
        members = new Members(isOwnClass, classes);
        writes = new Writes(members);
        index.methods().forEach(method -> knownMethods.add(method.name()));
        for (CodeIndex.Method method : index.methodsTouching(suspects)) {
            suspectMethods.put(method.name(), method);
            someMethodOfClass.putIfAbsent(method.name().className(), method);
        }
    }

    /** Null to leave the class as it is. A method that cannot take the hooks is treated like a library's. */
    public synchronized byte[] instrument(String className, byte[] original) {
        if (ClassOutline.whyTooNew(original).isPresent()) {
            return null;
        }
        Set<MethodId> leftOut = new HashSet<>();
        while (true) {
            ClassNode type = new ClassNode();
            MethodId current = null;
            try {
                new ClassReader(original).accept(type, ClassReader.EXPAND_FRAMES);
                for (MethodNode method : type.methods) {
                    current = new MethodId(className, method.name, method.desc);
                    if (!leftOut.contains(current) && isWanted(current, method)) {
                        insertHooks(type, current, method);
                    }
                }
                current = null;
                return Instrumenter.write(type);
            } catch (AnalyzerException | RuntimeException e) {
                MethodId failed = e instanceof MethodTooLargeException large
                        ? new MethodId(className, large.getMethodName(), large.getDescriptor())
                        : current;
                suspectMethods.values().stream()
                        .filter(method -> failed == null
                                ? method.name().className().equals(className)
                                : method.name().equals(failed))
                        .forEach(unfollowed::add);
                if (failed == null || !leftOut.add(failed)) {
                    return null;
                }
            }
        }
    }

    /** Most methods of a class that loads never run. Those that have no probes may, as an accessor or a bridge does. */
    private boolean isWanted(MethodId name, MethodNode method) {
        if (method.instructions.size() == 0) {
            return false;
        }
        return !isMainClass.test(name.className())
                || suspectMethods.containsKey(name)
                || method.name.equals("<clinit>")
                || (method.access & Opcodes.ACC_SYNTHETIC) != 0
                || !knownMethods.contains(name);
    }

    private void insertHooks(ClassNode type, MethodId name, MethodNode method) throws AnalyzerException {
        if (Jumps.hasSubroutine(method)) {
            throw new AnalyzerException(null, "It has subroutines.");
        }
        // A framework may have renamed a method. The compiler's own borrow a line that they do not run.
        CodeIndex.Method indexed = suspectMethods.getOrDefault(
                name, (method.access & Opcodes.ACC_SYNTHETIC) == 0 ? someMethodOfClass.get(name.className()) : null);
        Map<Integer, Integer> places = new HashMap<>();
        IntUnaryOperator placeOfLine = number -> places.computeIfAbsent(number, any -> placeOf(name, indexed, number));
        WatchedMethod toShow = null;
        if (toWatch.containsKey(name)) {
            WrittenCode source = sources.computeIfAbsent(toWatch.get(name).source(), WrittenCode::new);
            toShow = new WatchedMethod(watched.size(), toWatch.get(name), source, new ArrayList<>());
            watched.add(toShow);
        }
        new MethodFlow(type.name, method, placeOfLine, members, writes, toShow)
                .insert(Instrumenter.hasFrames(type.version));
    }

    private int placeOf(MethodId name, CodeIndex.Method indexed, int number) {
        int id = indexed == null ? Lines.NONE : index.idOf(indexed, number);
        if (id != Lines.NONE && suspects.get(id)) {
            return Places.ofSuspect(id);
        }
        return Places.ofOther(otherNumbers.computeIfAbsent(new OtherLine(name.className(), number), line -> {
            otherLines.add(line);
            return otherLines.size() - 1;
        }));
    }

    public synchronized WatchedMethod watched(int number) {
        return watched.get(number);
    }

    public synchronized OtherLine otherLine(int place) {
        return otherLines.get(Places.numberOf(place));
    }

    /** Null for 0. */
    public String fieldName(int key) {
        return members.nameOf(key);
    }

    /** The suspect methods that could not take the hooks. */
    public synchronized Set<CodeIndex.Method> unfollowed() {
        return Set.copyOf(unfollowed);
    }

    /** The ids of those that the test ran. */
    public IntStream unfollowedLines(LineSet ran) {
        BitSet lines = ran.toBitSet();
        return unfollowed().stream()
                .flatMapToInt(method -> Arrays.stream(method.lines()))
                .filter(lines::get);
    }
}
