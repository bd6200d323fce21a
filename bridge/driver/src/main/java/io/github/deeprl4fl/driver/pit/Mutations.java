package io.github.deeprl4fl.driver.pit;

import io.github.deeprl4fl.driver.classes.ClassBytes;
import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.classes.Source;
import io.github.deeprl4fl.driver.experiments.Experiments;
import io.github.deeprl4fl.record.Edit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.pitest.bytecode.analysis.ClassTree;
import org.pitest.classinfo.ClassByteArraySource;
import org.pitest.classinfo.ClassName;
import org.pitest.mutationtest.build.MutationInterceptor;
import org.pitest.mutationtest.config.PluginServices;
import org.pitest.mutationtest.config.ReportOptions;
import org.pitest.mutationtest.config.SettingsFactory;
import org.pitest.mutationtest.engine.Location;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.mutationtest.engine.MutationIdentifier;
import org.pitest.mutationtest.engine.gregor.GregorMutater;
import org.pitest.mutationtest.engine.gregor.MethodMutatorFactory;
import org.pitest.util.Log;

/** Lists, builds and describes mutants with PIT's engine and our experiments. Use an instance from one thread. */
public final class Mutations {
    /**
     * PIT's filters that would hide lines which may hold the fault; the runner's loop guard makes them needless. The
     * filter for static initializers stays on: they do not run again, so their mutants would all seem harmless. The one
     * for Groovy would drop every mutant, so {@link GroovyPlumbing} takes its place.
     */
    static final List<String> FEATURES = List.of("-FFLOOP", "-FINFINC", "-FINFIT", "-FLOGCALL", "-FGROOVY");

    private static final Comparator<Mutation> ORDER = Comparator.comparing(Mutation::method)
            .thenComparingInt(Mutation::index)
            .thenComparing(Mutation::mutator);

    private final ClassBytes classes;
    private final Mutators mutators = new Mutators();
    private final MutationInterceptor filters;
    private final Map<MethodId, byte[]> methodsAlone = new HashMap<>();
    private final Statements statements = new Statements();

    /** Null while only PIT's mutants are wanted. */
    private Experiments experiments;

    public Mutations(ClassBytes classes) {
        this.classes = classes;
        Log.getLogger().setLevel(Level.OFF);
        ReportOptions options = new ReportOptions();
        options.setDetectInlinedCode(true);
        options.setFeatures(FEATURES);
        filters = new SettingsFactory(options, PluginServices.makeForLoader(Mutations.class.getClassLoader()))
                .getInterceptor()
                .createInterceptor(options, null, this::bytesOf, null, null, null);
    }

    /** From now on, {@link #find} also gives the mutants that PIT lacks. The tests tell which exceptions may be missing. */
    public void addExperiments(Predicate<String> isProjectClass) {
        experiments = new Experiments(classes, isProjectClass);
    }

    /** The mutations of those methods of the class, in the order of method, instruction and mutator. */
    public List<Mutation> find(String className, Set<MethodId> methods) {
        List<Mutation> found = new ArrayList<>(findWithPit(className, methods));
        if (experiments != null) {
            // PIT leaves no mutant in a method that the compiler made, or that only a static initializer calls.
            found.stream()
                    .collect(Collectors.groupingBy(Mutation::method))
                    .forEach((method, ofPit) ->
                            found.addAll(ChosenExperiments.of(experiments, withOnly(method), ofPit)));
            found.sort(ORDER);
        }
        return found;
    }

    private List<Mutation> findWithPit(String className, Set<MethodId> methods) {
        GregorMutater mutater = new GregorMutater(
                this::bytesOf,
                method -> methods.contains(new MethodId(className, method.getName(), method.getMethodDescriptor())),
                mutators.all());
        Collection<MutationDetails> found = mutater.findMutations(ClassName.fromString(className));
        if (found.isEmpty()) {
            return List.of();
        }
        ClassTree tree = ClassTree.fromBytes(bytesOf(className).orElseThrow());
        if (className.endsWith("$Trait$Helper")) {
            // Groovy marks the class that holds a trait's written methods as generated, and PIT would skip it.
            tree.rawNode().visibleAnnotations = null;
        }
        filters.begin(tree);
        try {
            return filters.intercept(found, mutater).stream()
                    .map(details -> mutation(className, details))
                    .sorted(ORDER)
                    .toList();
        } finally {
            filters.end();
        }
    }

    /**
     * A class file that holds the mutated method, with its line table, and no other method. It has the original's
     * version, and new frames from Java 7 on.
     *
     * @throws RuntimeException if the frames need a class that cannot be found
     */
    public byte[] apply(Mutation mutation) {
        MethodId method = mutation.method();
        if (mutation.experiment() != null) {
            return Experiments.apply(mutation.experiment(), mutation.indexes(), withOnly(method), classes);
        }
        Optional<byte[]> alone = Optional.of(alone(method));
        ClassByteArraySource source = name -> dotted(name).equals(method.className()) ? alone : bytesOf(name);
        MethodMutatorFactory mutator = mutators.named(mutation.mutator());
        Location location =
                Location.location(ClassName.fromString(method.className()), method.name(), method.descriptor());
        return new GregorMutater(source, any -> true, List.of(mutator))
                .getMutation(new MutationIdentifier(location, mutation.indexes(), mutator.getGloballyUniqueId()))
                .getBytes();
    }

    /** The change in the source's terms. Without the file's lines, or without the core library, it says less. */
    public Edit edit(Mutation mutation, List<String> sourceLines) {
        ClassNode owner = withOnly(mutation.method());
        String fileName = owner.sourceFile == null ? "Unknown.java" : owner.sourceFile;
        Statement statement = statements.at(fileName, sourceLines, mutation.line());
        return Edits.of(new Site(mutation, owner.methods.get(0), statement, fileName.endsWith(".kt")));
    }

    /** Those of one class that stand for a change to its source, where that is Groovy. Otherwise all of them. */
    public List<Mutation> withoutGroovyPlumbing(List<Mutation> found, Source source) {
        if (found.isEmpty() || !isGroovy(found.get(0).method().className())) {
            return found;
        }
        List<String> lines = source.text().orElse("").lines().toList();
        Map<MethodId, MethodNode> methods = new HashMap<>();
        return found.stream()
                .filter(mutation -> {
                    MethodNode method = methods.computeIfAbsent(
                            mutation.method(), id -> withOnly(id).methods.get(0));
                    String line = mutation.line() > 0 && mutation.line() <= lines.size()
                            ? lines.get(mutation.line() - 1)
                            : "";
                    return !new GroovyPlumbing(new Site(mutation, method, Statement.UNKNOWN, false), line).isMutated();
                })
                .toList();
    }

    /** A trait's methods are in a class that only its file's name gives away. */
    public boolean isGroovy(String className) {
        ClassNode type = new ClassNode();
        bytesOf(className).ifPresent(bytes -> new ClassReader(bytes).accept(type, ClassReader.SKIP_CODE));
        return type.sourceFile != null && type.sourceFile.endsWith(".groovy")
                || type.methods.stream().anyMatch(method -> method.name.equals("$getStaticMetaClass"));
    }

    private ClassNode withOnly(MethodId method) {
        ClassNode owner = new ClassNode();
        new ClassReader(alone(method)).accept(owner, ClassReader.EXPAND_FRAMES);
        return owner;
    }

    private Mutation mutation(String className, MutationDetails details) {
        Location location = details.getId().getLocation();
        List<Integer> indexes = details.getId().getIndexes().stream().sorted().toList();
        return new Mutation(
                new MethodId(className, location.getMethodName(), location.getMethodDesc()),
                details.getLineNumber(),
                mutators.nameOf(details.getMutator()),
                indexes.get(0),
                details.getDescription(),
                indexes,
                null);
    }

    /** PIT computes the frames of every method that it is given, which is most of a mutant's cost in a large class. */
    private byte[] alone(MethodId method) {
        return methodsAlone.computeIfAbsent(method, kept -> {
            ClassReader reader = new ClassReader(bytesOf(kept.className()).orElseThrow());
            // A writer that shares the reader's pool copies the method byte for byte, so PIT's indexes hold.
            ClassWriter writer = new ClassWriter(reader, 0);
            reader.accept(new OnlyMethod(kept, writer), 0);
            return writer.toByteArray();
        });
    }

    private Optional<byte[]> bytesOf(String dottedOrSlashedName) {
        return classes.find(dotted(dottedOrSlashedName));
    }

    private static String dotted(String name) {
        return name.replace('/', '.');
    }

    private static final class OnlyMethod extends ClassVisitor {
        private final MethodId kept;

        OnlyMethod(MethodId kept, ClassVisitor next) {
            super(Opcodes.ASM9, next);
            this.kept = kept;
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            boolean keep = name.equals(kept.name()) && type.equals(kept.descriptor());
            return keep ? super.visitMethod(access, name, type, signature, thrown) : null;
        }
    }
}
