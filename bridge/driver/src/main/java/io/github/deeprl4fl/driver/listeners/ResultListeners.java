package io.github.deeprl4fl.driver.listeners;

import io.github.deeprl4fl.agent.ListenerClasses;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Keeps our runs out of the user's published test results. The methods that publish are emptied as their class loads,
 * so it does not matter how a listener is registered, and whatever else it does for the tests still happens.
 */
public final class ResultListeners implements AutoCloseable {
    private static final Pattern LISTENER = Pattern.compile(String.join(
            "|",
            "org/junit/platform/launcher/\\w+Listener",
            "org/junit/jupiter/api/extension/(TestWatcher|After\\w+Callback)",
            "org/junit/runner/notification/RunListener",
            "org/junit/rules/TestWatcher",
            "org/testng/(ITestNGListener|IReporter)",
            "io/cucumber/plugin/(Concurrent)?EventListener",
            "io/qameta/allure/AllureResultsWriter"));

    private final Libraries libraries;
    private final Suite suite;
    private final Predicate<String> isMainClass;
    private final Consumer<String> onOwnMethodEmptied;
    private Set<String> registered;

    /** For one test JVM. The consumer gets the names of the methods that are emptied outside any jar. */
    public ResultListeners(Suite suite, Predicate<String> isMainClass, Consumer<String> onOwnMethodEmptied) {
        this.suite = suite;
        this.isMainClass = isMainClass;
        this.onOwnMethodEmptied = onOwnMethodEmptied;
        libraries = new Libraries(Stream.concat(suite.classPath.stream(), suite.testClasses.stream())
                .toList());
    }

    /** Empty for a class that publishes nothing. */
    public Optional<byte[]> silenced(String className, byte[] classFile) throws IOException {
        if (ClassOutline.whyTooNew(classFile).isPresent()) {
            return Optional.empty();
        }
        ClassReader header = new ClassReader(classFile);
        boolean isListener = libraries
                .supertypes(header.getSuperName(), List.of(header.getInterfaces()))
                .anyMatch(LISTENER.asMatchPredicate());
        if (!isListener && !className.matches("(com\\.epam|com\\.aventstack|io\\.cucumber)\\..*")) {
            return Optional.empty();
        }
        ClassNode type = Libraries.read(classFile);
        if (!switchOffLibrary(type) && !(isListener && silenceListener(type))) {
            return Optional.empty();
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return Optional.of(writer.toByteArray());
    }

    /** Tests call these libraries themselves, so all but the way out has to keep working. */
    private boolean switchOffLibrary(ClassNode type) {
        boolean isAllureWriter = type.interfaces.contains("io/qameta/allure/AllureResultsWriter");
        boolean changed = false;
        for (MethodNode method : type.methods) {
            String name = type.name + "." + method.name;
            if (name.equals("com/epam/reportportal/listeners/ListenerParameters.getEnable")) {
                replace(
                        method,
                        new FieldInsnNode(Opcodes.GETSTATIC, "java/lang/Boolean", "FALSE", "Ljava/lang/Boolean;"),
                        new InsnNode(Opcodes.ARETURN));
            } else if (name.equals("io/cucumber/core/plugin/PluginFactory.openStream")) {
                // Opening a plugin's file would empty it.
                replace(
                        method,
                        new TypeInsnNode(Opcodes.NEW, "java/io/ByteArrayOutputStream"),
                        new InsnNode(Opcodes.DUP),
                        new MethodInsnNode(Opcodes.INVOKESPECIAL, "java/io/ByteArrayOutputStream", "<init>", "()V"),
                        new InsnNode(Opcodes.ARETURN));
            } else if (ListenerCode.canBeEmptied(method)
                    && (name.equals("com/aventstack/extentreports/ExtentReports.flush")
                            || isAllureWriter && method.name.equals("write"))) {
                empty(method, type);
            } else {
                continue;
            }
            changed = true;
        }
        return changed;
    }

    private boolean silenceListener(ClassNode type) throws IOException {
        if (isUnderTest(type)) {
            return false;
        }
        ListenerCode code = new ListenerCode(type, libraries);
        Collection<MethodNode> publishing = ListenerClasses.isReporter(type.name.replace('/', '.'))
                ? code.methodsOfReporter()
                : code.publishingMethods();
        publishing.forEach(method -> empty(method, type));
        if (libraries.homeOf(type.name).startsWith("file:")) {
            publishing.forEach(method -> onOwnMethodEmptied.accept(type.name.replace('/', '.') + "." + method.name));
        }
        return !publishing.isEmpty();
    }

    /** A project may make listeners, and then the fault may be in one. */
    private boolean isUnderTest(ClassNode type) throws IOException {
        return Stream.of("Test", "Tests", "IT", "Spec").anyMatch(ending -> libraries.has(type.name + ending))
                || isMainClass.test(type.name.replace('/', '.')) && !isRegistered(type);
    }

    private boolean isRegistered(ClassNode type) throws IOException {
        if (registered == null) {
            registered = Registrations.of(suite, libraries);
        }
        return registered.contains(type.name);
    }

    /** A constructor keeps its call of the superclass's. */
    private static void empty(MethodNode method, ClassNode type) {
        List<AbstractInsnNode> code = List.of(method.instructions.toArray());
        int kept = 0;
        for (int at = 0; method.name.equals("<init>") && kept == 0; at++) {
            if (code.get(at) instanceof MethodInsnNode call
                    && call.name.equals("<init>")
                    && (call.owner.equals(type.superName) || call.owner.equals(type.name))) {
                kept = at + 1;
            }
        }
        replace(
                method,
                Stream.concat(code.stream().limit(kept), Stream.of(new InsnNode(Opcodes.RETURN)))
                        .toArray(AbstractInsnNode[]::new));
    }

    private static void replace(MethodNode method, AbstractInsnNode... code) {
        Stream.of(method.instructions.toArray()).forEach(method.instructions::remove);
        Stream.of(code).forEach(method.instructions::add);
        method.tryCatchBlocks.clear();
        method.localVariables = null;
        method.visibleLocalVariableAnnotations = null;
        method.invisibleLocalVariableAnnotations = null;
    }

    @Override
    public void close() throws IOException {
        libraries.close();
    }
}
