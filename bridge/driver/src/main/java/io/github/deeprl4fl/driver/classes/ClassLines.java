package io.github.deeprl4fl.driver.classes;

import io.github.deeprl4fl.driver.classes.SourceMap.Position;
import io.github.deeprl4fl.engine.Syntax.Declarations;
import io.github.deeprl4fl.engine.Syntax.WrittenLine;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Which of a class's code the programmer wrote, and on which line of which file. */
public final class ClassLines {
    public record Place(Source source, int number) {}

    private final byte[] classFile;
    private final ParsedSources parsed;
    private final SourceMap map;
    private final Map<String, Source> inlinedSources = new HashMap<>();
    private final Set<String> probed = new HashSet<>();
    private final Set<Integer> generatingLines = new HashSet<>();
    private final Source own;
    private final Source source;
    private final boolean kotlin;
    private final boolean lacksNumbers;

    /** Of a class outside the project's main code, only what it inlined from there has a place. */
    public ClassLines(Project project, byte[] classFile) {
        this.classFile = classFile;
        parsed = project.parsed();
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.SKIP_FRAMES);
        String className = type.name.replace('/', '.');
        map = new SourceMap(className, type.sourceDebug);
        List<Position> fromProject = inlinedFromProject(project, map);
        fromProject.forEach(origin -> inlinedSources.computeIfAbsent(
                origin.className(), name -> project.sourceOf(name, null, origin.file())));
        boolean hasOwnLines = project.classNames().contains(className) && !className.contains("$$inlined$");
        own = hasOwnLines ? project.sourceOf(className, classFile, type.sourceFile) : null;
        source = own != null || fromProject.isEmpty()
                ? own
                : inlinedSources.get(fromProject.get(0).className());
        kotlin = type.sourceFile != null && type.sourceFile.endsWith(".kt");
        // Kotlin has no way to leave them out, but makes many a class with no written code.
        lacksNumbers = !kotlin
                && type.methods.stream().anyMatch(ClassLines::hasPlainCode)
                && type.methods.stream().allMatch(method -> lineNumbers(method).isEmpty());
        if (source != null) {
            chooseMethods(type);
        }
    }

    public static boolean inlinesProjectCode(Project project, byte[] classFile) {
        return !inlinedFromProject(project, SourceMap.of(classFile)).isEmpty();
    }

    private static List<Position> inlinedFromProject(Project project, SourceMap map) {
        return map.inlined().stream()
                .filter(origin -> project.classNames().contains(origin.className()))
                .toList();
    }

    private void chooseMethods(ClassNode type) {
        boolean usesLombok = !kotlin && own != null && own.text().orElse("").contains("lombok.");
        Optional<Declarations> lombok = usesLombok ? parsed.declarations(own) : Optional.empty();
        for (MethodNode method : type.methods) {
            Set<Integer> numbers = lineNumbers(method);
            boolean written;
            if ((method.access & Opcodes.ACC_SYNTHETIC) != 0) {
                written = kotlin ? KotlinCode.isWrittenThoughSynthetic(method) : method.name.startsWith("lambda$");
            } else {
                written = kotlin
                        ? !KotlinCode.isDefaultAccessor(method, numbers, this::declaresProperty)
                        : lombok.filter(file -> isLomboks(method, file)).isEmpty();
            }
            Set<Integer> annotations = numbers.stream()
                    .filter(lombok.map(Declarations::annotationLines).orElse(Set.of())::contains)
                    .collect(Collectors.toSet());
            generatingLines.addAll(annotations);
            // No ranking shows an annotation's line, but the report can say that failing tests ran its code.
            if (written || !annotations.isEmpty() && annotations.equals(numbers)) {
                probed.add(method.name + method.desc);
            }
        }
    }

    /**
     * Lombok's methods are absent from the source. Its {@code @Generated} would not do: older releases leave it out, and
     * people put it on their own methods to hide them from coverage tools. A generated constructor runs the fields'
     * initializers, which are written.
     */
    private static boolean isLomboks(MethodNode method, Declarations file) {
        return !method.name.startsWith("<")
                && !file.hasErrors()
                && !file.methods().contains(method.name);
    }

    private boolean declaresProperty(int number) {
        return own != null
                && parsed.declarations(own)
                        .filter(file -> file.propertyLines().contains(number))
                        .isPresent();
    }

    private static boolean hasPlainCode(MethodNode method) {
        return method.instructions.size() > 0
                && (method.access & Opcodes.ACC_SYNTHETIC) == 0
                && !method.name.equals("<init>");
    }

    private static Set<Integer> lineNumbers(MethodNode method) {
        return Arrays.stream(method.instructions.toArray())
                .filter(LineNumberNode.class::isInstance)
                .map(node -> ((LineNumberNode) node).line)
                .collect(Collectors.toSet());
    }

    /** The file that its methods are listed under. Null if none of its code is the project's. */
    public Source source() {
        return source;
    }

    /** The project's classes from which it inlined code. */
    public Set<String> inlinedClasses() {
        return inlinedSources.keySet();
    }

    /** Whether it was compiled without line numbers. */
    public boolean lacksNumbers() {
        return lacksNumbers;
    }

    public boolean takesProbes(String name, String descriptor) {
        return probed.contains(name + descriptor);
    }

    public boolean isInlined(int number) {
        return map.inlinedFrom(number).isPresent();
    }

    /** Whether the line holds an annotation from which Lombok made code. */
    public boolean generatesCode(int number) {
        return generatingLines.contains(number);
    }

    /** The project's inlined code counts where it was written, and a library's where it was called. */
    public Optional<Place> placeOf(int number) {
        Position origin = map.inlinedFrom(number).orElse(null);
        if (origin != null && inlinedSources.containsKey(origin.className())) {
            return Optional.of(new Place(inlinedSources.get(origin.className()), origin.line()));
        }
        Optional<Integer> line =
                origin == null ? Optional.of(number) : map.callSite(number).map(Position::line);
        return line.filter(any -> own != null).map(at -> new Place(own, at));
    }

    /**
     * Tells whether a change to a method's instruction, counted as PIT does, stands for a change to the source. Inlined
     * code does not: the other calls would keep their unchanged copies.
     */
    public BiPredicate<MethodId, Integer> mutableInstructions() {
        if (!kotlin && generatingLines.isEmpty()) {
            return (method, index) -> true;
        }
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.EXPAND_FRAMES);
        Map<Integer, WrittenLine> lines = kotlin ? parsed.lines(source) : Map.of();
        Map<String, MethodNode> methods = new HashMap<>();
        type.methods.forEach(method -> methods.put(method.name + method.desc, method));
        return (id, index) -> {
            MethodNode method = methods.get(id.name() + id.descriptor());
            AbstractInsnNode instruction = method.instructions.get(index - 1);
            int number = KotlinCode.lineOf(instruction);
            if (!kotlin) {
                return !generatesCode(number);
            }
            Optional<WrittenLine> line = Optional.ofNullable(lines.get(number));
            return !isInlined(number)
                    && line.filter(WrittenLine::isImplicit).isEmpty()
                    && !KotlinCode.isInlineFunction(method, this::isInlined)
                    && !new KotlinPlumbing(method, line).has(instruction);
        };
    }
}
