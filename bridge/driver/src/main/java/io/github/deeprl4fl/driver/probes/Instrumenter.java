package io.github.deeprl4fl.driver.probes;

import io.github.deeprl4fl.agent.probe.Lines;
import io.github.deeprl4fl.driver.classes.BoundedMethods;
import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.ClassLines;
import io.github.deeprl4fl.driver.classes.ClassOutline;
import io.github.deeprl4fl.driver.classes.LoadedCopies;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.classes.Project;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javassist.ByteArrayClassPath;
import javassist.ClassPool;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Instruments each project class when a test JVM first loads it, and remembers the result for the others. */
public final class Instrumenter {
    /**
     * One version of a class. The instrumented form and the lines are null for one that is left as it is.
     *
     * @param rewritten null for a class as it was compiled
     */
    public record Loaded(byte[] original, byte[] instrumented, ClassLines lines, RewrittenClass rewritten) {
        Loaded(byte[] original, byte[] instrumented, ClassLines lines) {
            this(original, instrumented, lines, null);
        }
    }

    private final Project project;
    private final ClassBytes classPath;
    private final ClassPool types = new ClassPool();
    private final ProbesAhead ahead;
    private final CodeIndex index = new CodeIndex();
    private final Initializers initializers = new Initializers(index);
    private final Map<String, List<Loaded>> loaded = new HashMap<>();
    private final Set<String> withoutLines = new TreeSet<>();
    private final Map<String, String> failures = new TreeMap<>();

    public Instrumenter(Project project, ClassBytes classPath) {
        this.project = project;
        this.classPath = classPath;
        ahead = new ProbesAhead(project, classPath, types);
        types.appendClassPath(new javassist.ClassPath() {
            @Override
            public InputStream openClassfile(String name) {
                return classPath.find(name).map(ByteArrayInputStream::new).orElse(null);
            }

            @Override
            public URL find(String name) {
                return classPath
                        .find(name)
                        .map(bytes -> new ByteArrayClassPath(name, bytes).find(name))
                        .orElse(null);
            }
        });
    }

    public CodeIndex index() {
        return index;
    }

    public ProbesAhead ahead() {
        return ahead;
    }

    public Initializers initializers() {
        return initializers;
    }

    public LoadedCopies copies() {
        return project.copies();
    }

    public boolean isMainClass(String className) {
        return project.classNames().contains(className);
    }

    /** Takes a class as it was compiled. Null to leave it as it is. */
    public byte[] instrument(String className, byte[] original) {
        return instrument(className, original, name -> Optional.empty());
    }

    /** Takes a class as it loads. If the suite's class path has other bytes, a framework has rewritten them. */
    public synchronized byte[] instrument(String className, byte[] original, ClassBytes onDisk) {
        return isMainClass(className)
                ? version(className, original, onDisk).instrumented()
                : instrumentTest(className, original);
    }

    private Loaded version(String className, byte[] original, ClassBytes onDisk) {
        List<Loaded> versions = loaded.computeIfAbsent(className, any -> new ArrayList<>());
        for (Loaded version : versions) {
            if (Arrays.equals(version.original(), original)) {
                return version;
            }
        }
        Loaded version = new Loaded(original, null, null);
        try {
            Optional<Loaded> compiled = onDisk.find(className)
                    .filter(bytes -> !Arrays.equals(bytes, original) && haveOneSource(bytes, original))
                    .map(bytes -> version(className, bytes, onDisk))
                    .filter(found -> found.lines() != null);
            version = compiled.isPresent() ? rewriteCopy(compiled.get(), original) : rewrite(className, original);
        } catch (Exception e) {
            failures.put(className, ClassOutline.whyTooNew(original).orElse(e.toString()));
        }
        versions.add(version);
        if (version.lines() != null) {
            indexInlinedClasses(version.lines());
        }
        return version;
    }

    private boolean haveOneSource(byte[] one, byte[] other) {
        return Objects.equals(new ClassLines(project, one).source(), new ClassLines(project, other).source());
    }

    private Loaded rewriteCopy(Loaded compiled, byte[] copy) {
        RewrittenClass rewritten = new RewrittenClass(compiled.original(), copy, compiled.lines()::takesProbes);
        ClassNode type = read(rewritten.marked());
        if (type.methods.stream().allMatch(method -> Alignment.byLine(method).isEmpty())) {
            failures.put(type.name.replace('/', '.'), "DeepRL4FL cannot follow a copy of it that has no line numbers");
        }
        Map<MethodId, MethodId> compiledNames = new HashMap<>();
        rewritten.counterparts().forEach((name, counterpart) -> compiledNames.put(counterpart.method(), name));
        for (MethodNode method : type.methods) {
            MethodId name = compiledNames.get(nameOf(type, method));
            if (name != null) {
                hook(type, method, name, MutantProbes.insert(method), compiled.lines());
            }
        }
        return new Loaded(copy, write(type), compiled.lines(), rewritten);
    }

    /** The class of an inline function may never load, and its lines need their method all the same. */
    private void indexInlinedClasses(ClassLines lines) {
        for (String className : lines.inlinedClasses()) {
            if (!loaded.containsKey(className)) {
                classPath.find(className).ifPresent(bytes -> instrument(className, bytes));
            }
        }
    }

    /** A test class gets probes only in the code that it inlined from the project. */
    private byte[] instrumentTest(String className, byte[] testClass) {
        if (ClassOutline.whyTooNew(testClass).isPresent()) {
            return null;
        }
        byte[] probed = null;
        try {
            if (ClassLines.inlinesProjectCode(project, testClass)) {
                ClassLines lines = new ClassLines(project, testClass);
                indexInlinedClasses(lines);
                GZoltarProbes probes = GZoltarProbes.insert(testClass, types, lines::takesProbes);
                ClassNode type = read(probes.classFile());
                type.methods.forEach(method ->
                        new Hooks(method).replaceProbes(probe -> addLine(className, lines, probes.lineOf(probe))));
                probed = write(type);
            }
        } catch (Exception e) {
            failures.put(className, e.toString());
        }
        byte[] marked = markInitializer(className, probed == null ? testClass : probed);
        return marked == null ? probed : marked;
    }

    private int addLine(String className, ClassLines lines, int number) {
        int id = lines.placeOf(number)
                .map(place -> index.addLine(place.source(), place.number()))
                .orElse(Lines.NONE);
        if (lines.isInlined(number)) {
            index.addInlined(lines.source(), className, number, id);
        }
        return id;
    }

    /** What a test class's static fields call is run once for many tests, like any initializer. */
    private byte[] markInitializer(String className, byte[] testClass) {
        try {
            ClassOutline outline = new ClassOutline(testClass);
            initializers.loaded(className, testClass);
            if (!outline.declares("<clinit>")) {
                return null;
            }
            ClassNode type = new ClassNode();
            new ClassReader(testClass).accept(type, ClassReader.EXPAND_FRAMES);
            for (MethodNode method : type.methods) {
                if (method.name.equals("<clinit>")) {
                    int id = index.addMethod(null, nameOf(type, method), new int[0]);
                    new Hooks(method).markEntryAndExits(id, hasFrames(type.version));
                }
            }
            return write(type);
        } catch (IllegalArgumentException | IndexOutOfBoundsException tooNewOrTooLarge) {
            return null;
        }
    }

    public static byte[] write(ClassNode type) {
        ClassWriter writer = new ClassWriter(0);
        type.accept(new BoundedMethods(writer));
        return writer.toByteArray();
    }

    private Loaded rewrite(String className, byte[] original) throws Exception {
        // A synthetic class, such as the table behind a switch on an enum, borrows lines that it does not run.
        // The one behind a Groovy trait holds the trait's written methods.
        if ((new ClassReader(original).getAccess() & Opcodes.ACC_SYNTHETIC) != 0
                && !className.endsWith("$Trait$Helper")) {
            return new Loaded(original, null, null);
        }
        ProbesAhead.Placed placed = ahead.take(className, original);
        ClassLines lines = placed.lines();
        GZoltarProbes probes = placed.probes();
        ClassNode type = read(probes.classFile());
        probes.tooLong()
                .forEach(method -> failures.put(className + "." + method, "the method is too long to take probes"));
        if (probes.lines().length == 0 && probes.tooLong().isEmpty()) {
            if (lines.lacksNumbers()) {
                withoutLines.add(className);
            }
            return new Loaded(original, null, null);
        }
        // Ids in source order keep each test's coverage in few runs.
        Arrays.stream(probes.lines()).sorted().forEach(line -> addLine(className, lines, line));
        type.methods.forEach(method -> hook(type, method, nameOf(type, method), probes, lines));
        return new Loaded(original, write(type), lines);
    }

    /** The mutated method, instrumented like the one that it replaces. Only in a rewritten class has it another name. */
    public MethodNode instrumentMutant(byte[] mutant, MethodId name, CodeIndex.Method original) {
        ClassNode type = read(mutant);
        MethodNode method = type.methods.stream()
                .filter(candidate -> nameOf(type, candidate).equals(name))
                .findFirst()
                .orElseThrow();
        ClassLines lines = loaded(original.name().className()).orElseThrow().lines();
        DeadCode.removeFrom(method);
        hook(type, method, original.name(), MutantProbes.insert(method), lines);
        return method;
    }

    static ClassNode read(byte[] classFile) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.EXPAND_FRAMES);
        return type;
    }

    private void hook(ClassNode type, MethodNode method, MethodId name, GZoltarProbes probes, ClassLines written) {
        Set<Integer> lines = new TreeSet<>();
        int line = Lines.NONE;
        for (AbstractInsnNode instruction : method.instructions) {
            if (GZoltarProbes.startsProbe(instruction)) {
                int number = probes.lineOf(instruction);
                line = addLine(name.className(), written, number);
                lines.add(line);
                if (!written.isInlined(number)) {
                    initializers.uses(line, name.className());
                }
            } else if (line != Lines.NONE) {
                noteUse(line, instruction);
            }
        }
        // Even without lines of its own, an initializer has to keep what it calls apart from the test at hand.
        if (lines.isEmpty() && !method.name.equals("<clinit>")) {
            return;
        }
        Hooks hooks = new Hooks(method);
        hooks.replaceProbes(probe -> addLine(name.className(), written, probes.lineOf(probe)));
        lines.remove(Lines.NONE);
        int id = index.addMethod(
                written.source(),
                name,
                lines.stream().mapToInt(Integer::intValue).toArray());
        hooks.markEntryAndExits(id, hasFrames(type.version));
    }

    private void noteUse(int line, AbstractInsnNode instruction) {
        String owner = null;
        if (instruction instanceof FieldInsnNode field && field.getOpcode() <= Opcodes.PUTSTATIC) {
            owner = field.owner.replace('/', '.');
        } else if (instruction instanceof MethodInsnNode call && call.getOpcode() == Opcodes.INVOKESTATIC) {
            owner = call.owner.replace('/', '.');
        }
        if (owner != null && project.classNames().contains(owner)) {
            initializers.uses(line, owner.intern());
        }
    }

    public static boolean hasFrames(int classVersion) {
        return (classVersion & 0xFFFF) >= Opcodes.V1_6;
    }

    static MethodId nameOf(ClassNode type, MethodNode method) {
        return new MethodId(type.name.replace('/', '.'), method.name, method.desc);
    }

    /** As it was compiled. Empty too if the failing suite loaded two different classes of this name: a mutant would fit only one. */
    public Optional<Loaded> loaded(String className) {
        List<Loaded> compiled = versions(className).stream()
                .filter(version -> version.rewritten() == null)
                .toList();
        if (compiled.size() > 1) {
            compiled = compiled.stream()
                    .filter(version -> copies().isChosen(className, version.original()))
                    .toList();
        }
        return compiled.size() == 1 ? Optional.of(compiled.get(0)) : Optional.empty();
    }

    /** With the rewritten ones, in the order in which they first loaded. */
    public synchronized List<Loaded> versions(String className) {
        return List.copyOf(loaded.getOrDefault(className, List.of()));
    }

    public synchronized Set<String> classesWithoutLines() {
        return Set.copyOf(withoutLines);
    }

    /** Why each class or method could not be instrumented. */
    public synchronized Map<String, String> failures() {
        return new TreeMap<>(failures);
    }
}
