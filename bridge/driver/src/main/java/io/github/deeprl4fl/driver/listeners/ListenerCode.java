package io.github.deeprl4fl.driver.listeners;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Tells by its code whether an unknown listener publishes results: it hears how tests end, and then writes a file or
 * sends a request.
 */
final class ListenerCode {
    private static final Pattern AFTER_TESTS = Pattern.compile(
            "after.*|onAfter.*|.*([fF]inish|[sS]ucce|[fF]ail|Skipped|Aborted|Closed).*|generateReport|setEventPublisher");
    private static final Pattern TOLD_OF_OUTCOME = Pattern.compile(
            "test(Successful|Failed|Aborted|Failure)|succeeded|failed|onTest(Success|Failure|Skipped)|generateReport");

    /** These may be a plain tear-down, which ignores what it is told. */
    private static final Pattern TOLD_OF_END =
            Pattern.compile("executionFinished|test(Run)?Finished|finished|afterInvocation");

    private static final Predicate<AbstractInsnNode> ASKS_FOR_OUTCOME = callsAny(
            "org/testng/\\w+\\.get(PassedTests|FailedTests|Results)\\(",
            "org/junit/jupiter/api/extension/ExtensionContext\\.getExecutionException\\(",
            "org/junit/platform/launcher/listeners/TestExecutionSummary\\.",
            "io/cucumber/plugin/event/\\w+Finished\\.",
            "[^.]+\\.get(Passed|Failed)Tests\\(");

    private static final Predicate<AbstractInsnNode> WRITES = callsAny(
            "java/nio/file/Files\\.(write|newBufferedWriter|newOutputStream|createFile|copy|move)",
            "java/io/(FileWriter|FileOutputStream)\\.<init>",
            "java/io/Print(Writer|Stream)\\.<init>\\(Ljava/(lang/String|io/File);",
            "java/io/(|Buffered|File|Print|OutputStream)Writer\\.(write|print|append|format|flush)",
            "java/io/(|Buffered|File)OutputStream\\.(write|flush)",
            "java/(io/RandomAccessFile|nio/channels/FileChannel)\\.write",
            "javax/xml/(stream/XMLStreamWriter\\.|transform/Transformer\\.transform)",
            "java/net/(http/HttpClient\\.send|\\w*URLConnection\\.getOutputStream)",
            "okhttp3/Call\\.|org/apache/(http|hc)/[^.]+Client\\.execute",
            "org/apache/commons/io/FileUtils\\.(write|copy|move)",
            "com/fasterxml/jackson/databind/Object\\w+\\.writeValue\\(",
            "kotlin/io/(path/)?(Files|Paths)Kt\\.(write|append|printWriter|bufferedWriter)");

    private static final Predicate<AbstractInsnNode> DELETES = callsAny(
            "java/(nio/file/Files|io/File)\\.(delete|renameTo)",
            "org/apache/commons/io/FileUtils\\.(delete|forceDelete|cleanDirectory)",
            "kotlin/io/(path/)?(Files|Paths)Kt\\.delete");

    /** Jupiter's callbacks, that of JUnit 4's rules, and the static initializer. Tests mostly need what these do. */
    private static final Pattern SET_UP =
            Pattern.compile("before(All|Each|TestExecution|ClassTemplateInvocation)|starting|<clinit>");

    private static final Predicate<AbstractInsnNode> SERVES_WRITING = WRITES.or(DELETES)
            .or(callsAny(
                    "java/(io|nio|time)/",
                    "java/lang/(String\\w*|\\w*Exception|Throwable)\\.",
                    "org/junit/[^.]+\\.get(?!Store)"));

    private final ClassNode listener;
    private final Calls calls;

    ListenerCode(ClassNode listener, Libraries libraries) {
        this.listener = listener;
        calls = new Calls(listener, libraries);
    }

    /** A test class can be a listener too. Its tests have annotations, and mostly no parameters. */
    private static boolean isCallback(MethodNode method) {
        return (method.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == 0
                && !method.name.startsWith("<")
                && (method.visibleAnnotations == null
                        || method.visibleAnnotations.stream().allMatch(each -> each.desc.startsWith("Ljava/")))
                && (!method.desc.startsWith("()") || method.name.startsWith("onExecution"));
    }

    /** An interceptor has to call the test. */
    static boolean canBeEmptied(MethodNode method) {
        return method.desc.endsWith(")V")
                && method.instructions.size() > 0
                && !method.desc.matches(".*(CallBack|InvocationInterceptor\\$Invocation);.*");
    }

    /** For a listener that is known only to publish: its callbacks, and a constructor that opens a file. */
    List<MethodNode> methodsOfReporter() {
        return listener.methods.stream()
                .filter(ListenerCode::canBeEmptied)
                .filter(method -> isCallback(method)
                        || method.name.equals("<init>")
                                && code(reachedFrom(List.of(method))).anyMatch(WRITES))
                .toList();
    }

    /** The innermost of its own methods that do, so that their callers can go on setting the tests up. */
    Set<MethodNode> publishingMethods() {
        List<MethodNode> callbacks = calls.methodsOfListener().stream()
                .filter(ListenerCode::isCallback)
                .toList();
        Set<MethodNode> afterTests = reachedFrom(callbacks.stream()
                .filter(method -> AFTER_TESTS.matcher(method.name).matches())
                .toList());
        boolean hears = callbacks.stream().anyMatch(ListenerCode::hearsOutcome)
                || code(afterTests).anyMatch(ASKS_FOR_OUTCOME);
        if (!hears || code(afterTests).noneMatch(WRITES)) {
            return Set.of();
        }
        Set<MethodNode> inUse = reachedFrom(listener.methods.stream()
                .filter(method -> isCallback(method) || method.name.startsWith("<"))
                .toList());
        inUse.addAll(afterTests);
        FilesInCode results = new FilesInCode(reachedFrom(callbacks.stream()
                .filter(method -> afterTests.contains(method)
                        && code(reachedFrom(List.of(method))).anyMatch(WRITES))
                .toList()));
        List<MethodNode> early = listener.methods.stream()
                .filter(method -> (isCallback(method) || method.name.startsWith("<")) && !afterTests.contains(method))
                .toList();
        // A helper that also writes a file for the tests has to stay, so its other callers are emptied instead.
        Set<MethodNode> shared = reachedFrom(early.stream()
                .filter(method -> new FilesInCode(reachedFrom(List.of(method))).namesOthersThan(results))
                .toList());
        shared.removeIf(method -> !afterTests.contains(method) || method.desc.startsWith("()") || isCallback(method));
        List<MethodNode> own = listener.methods.stream()
                .filter(method -> canBeEmptied(method) && inUse.contains(method) && !shared.contains(method))
                .toList();
        Set<MethodNode> publishing = new LinkedHashSet<>(own);
        publishing.removeIf(method -> !(afterTests.contains(method)
                        && ownCode(method, own).anyMatch(WRITES)
                || ownCode(method, own).anyMatch(WRITES.or(DELETES)) && opensOrClears(results, method, own, inUse)));
        return withReadersOfUnsetFields(publishing, own, reachedFrom(early));
    }

    /** In doubt a set-up runs: without it, tests would fail by our doing. */
    private boolean opensOrClears(FilesInCode results, MethodNode method, List<MethodNode> own, Set<MethodNode> inUse) {
        FilesInCode files = filesAround(method, inUse);
        if (isSetUp(method)) {
            return files.includesOneOf(results)
                    && !files.namesOthersThan(results)
                    && ownCode(method, own).allMatch(ListenerCode::onlyServesWriting);
        }
        boolean servesSetUp = reachedFrom(
                        listener.methods.stream().filter(ListenerCode::isSetUp).toList())
                .contains(method);
        return files.includesOneOf(results) || !servesSetUp && files.sharesFolderWith(results);
    }

    private static boolean isSetUp(MethodNode method) {
        return SET_UP.matcher(method.name).matches();
    }

    private static boolean onlyServesWriting(AbstractInsnNode instruction) {
        return isAssignment(instruction)
                ? FilesInCode.isWriter((FieldInsnNode) instruction)
                : Calls.in(instruction).isEmpty() || SERVES_WRITING.test(instruction);
    }

    private static boolean hearsOutcome(MethodNode callback) {
        int parameters = Type.getArgumentTypes(callback.desc).length;
        Stream<AbstractInsnNode> code = code(List.of(callback));
        return TOLD_OF_OUTCOME.matcher(callback.name).matches()
                ? code.anyMatch(each -> each.getOpcode() > Opcodes.NOP && each.getOpcode() != Opcodes.RETURN)
                : TOLD_OF_END.matcher(callback.name).matches()
                        && code.anyMatch(
                                each -> each instanceof VarInsnNode load && load.var > 0 && load.var <= parameters);
    }

    /** They would meet a null where an emptied method would have put a writer. */
    private Set<MethodNode> withReadersOfUnsetFields(
            Set<MethodNode> emptied, List<MethodNode> own, Set<MethodNode> early) {
        Set<String> unset = assignedBy(emptied.stream());
        unset.removeAll(assignedBy(listener.methods.stream().filter(method -> !emptied.contains(method))));
        // What runs before the first test ends already copes without the fields that are assigned after it.
        Set<String> unsetEarly = assignedBy(emptied.stream().filter(early::contains));
        unsetEarly.retainAll(unset);
        List<MethodNode> readers = own.stream()
                .filter(method -> !method.name.equals("<clinit>"))
                .filter(method -> !Collections.disjoint(
                        fields(ownCode(method, own).filter(each -> !isAssignment(each))),
                        early.contains(method) ? unsetEarly : unset))
                .toList();
        return emptied.addAll(readers) ? withReadersOfUnsetFields(emptied, own, early) : emptied;
    }

    /** The fields that get something other than null. */
    private static Set<String> assignedBy(Stream<MethodNode> methods) {
        return fields(code(methods.toList())
                .filter(each -> isAssignment(each) && each.getPrevious().getOpcode() != Opcodes.ACONST_NULL));
    }

    private static boolean isAssignment(AbstractInsnNode instruction) {
        return instruction.getOpcode() == Opcodes.PUTFIELD || instruction.getOpcode() == Opcodes.PUTSTATIC;
    }

    private static Set<String> fields(Stream<AbstractInsnNode> code) {
        return code.filter(FieldInsnNode.class::isInstance)
                .map(FieldInsnNode.class::cast)
                .filter(field -> field.desc.length() > 1 && !field.owner.startsWith("java/"))
                .map(field -> field.owner + "." + field.name)
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** A helper with parameters is told by its callers which file to take. A callback has no callers here. */
    private FilesInCode filesAround(MethodNode method, Set<MethodNode> inUse) {
        return new FilesInCode(reachedFrom(
                method.desc.startsWith("()")
                        ? List.of(method)
                        : inUse.stream()
                                .filter(caller -> reachedFrom(List.of(caller)).contains(method))
                                .toList()));
    }

    /** What emptying this method stops, and emptying the others would not. */
    private Stream<AbstractInsnNode> ownCode(MethodNode method, List<MethodNode> others) {
        return code(calls.from(List.of(method), callee -> !others.contains(callee)));
    }

    private Set<MethodNode> reachedFrom(List<MethodNode> methods) {
        return calls.from(methods, any -> true);
    }

    private static Stream<AbstractInsnNode> code(Collection<MethodNode> methods) {
        return methods.stream().flatMap(method -> Stream.of(method.instructions.toArray()));
    }

    private static Predicate<AbstractInsnNode> callsAny(String... starts) {
        Pattern pattern = Pattern.compile(String.join("|", starts));
        return instruction -> Calls.in(instruction).stream()
                .anyMatch(call -> pattern.matcher(call).lookingAt());
    }
}
