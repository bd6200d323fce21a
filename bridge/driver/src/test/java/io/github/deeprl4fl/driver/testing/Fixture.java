package io.github.deeprl4fl.driver.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.capture.Capture;
import io.github.deeprl4fl.driver.capture.Stages;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.launch.Compilation;
import io.github.deeprl4fl.launch.FileTrees;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Resources;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RecordWriter;
import io.github.deeprl4fl.record.Stage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A small project in the package {@code demo}, compiled by a real compiler and captured in real test JVMs. */
public final class Fixture {
    public static final Path JDK_8 = jdk("DEEPRL4FL_JDK8");
    public static final Path JDK_25 = jdk("DEEPRL4FL_JDK25");

    private static final Pattern TYPE = Pattern.compile("(?:class|interface|enum|record) (\\w+)");
    private static final String JUPITER = "import org.junit.jupiter.api.*; import org.junit.jupiter.params.*;"
            + " import org.junit.jupiter.params.provider.*; import static org.junit.jupiter.api.Assertions.*;";
    private static final String JUNIT_4 = "import org.junit.*; import org.junit.runner.*; import org.junit.runners.*;"
            + " import static org.junit.Assert.*;";

    private static final String TESTNG =
            "import org.testng.*; import org.testng.annotations.*;" + " import static org.testng.Assert.*;";

    public final Request request = new Request();
    public final Suite suite = new Suite();

    /** What the runs printed before their summaries. */
    public final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    private final Module module = new Module();
    private final Resources resources = new Resources();
    private final Path root;
    private final String imports;
    private int release = 8;
    private String debug = "-g";
    private boolean compiled;
    private boolean experiments;
    private boolean values;
    private Long hangMillis;

    private Fixture(Path root, String imports, String jars) {
        this.root = root;
        this.imports = imports;
        module.sources.add(root.resolve("src/main").toString());
        module.testSources.add(root.resolve("src/test").toString());
        module.classes.add(root.resolve("classes/main").toString());
        resources.from = root.resolve("src/resources").toString();
        resources.to = module.classes.get(0);
        module.resources.add(resources);
        suite.name = "test";
        suite.testClasses.add(root.resolve("classes/test").toString());
        suite.classPath.addAll(suite.testClasses);
        suite.classPath.addAll(module.classes);
        suite.classPath.addAll(jars(jars));
        suite.jvmArgs.addAll(List.of("-ea", "-Xmx96m", "-XX:TieredStopAtLevel=1"));
        suite.workingDirectory = root.toString();
        suite.results = root.resolve("results").toString();
        request.root = root.toString();
        request.out = root.resolve("out").toString();
        request.modules.add(module);
        request.suites.add(suite);
    }

    public static Fixture jupiter(Path root) {
        return new Fixture(root, JUPITER, "(junit-jupiter|junit-platform|opentest4j|apiguardian).*");
    }

    public static Fixture junit4(Path root) {
        return new Fixture(root, JUNIT_4, "(junit-4|hamcrest).*");
    }

    public static Fixture testng(Path root) {
        return new Fixture(root, TESTNG, "(testng|jcommander|slf4j-api).*");
    }

    /** The jars of this module's tests whose names match. */
    public static List<String> jars(String names) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Path.of(entry).getFileName().toString().matches(names))
                .toList();
    }

    private static Path jdk(String variable) {
        assertThat(System.getenv(variable))
                .as("%s, which scripts/env.sh sets", variable)
                .isNotNull();
        return Path.of(System.getenv(variable));
    }

    public Fixture main(String source) throws IOException {
        return write("main", "", source);
    }

    public Fixture test(String source) throws IOException {
        return write("test", imports, source);
    }

    private Fixture write(String set, String header, String source) throws IOException {
        Matcher type = TYPE.matcher(source);
        assertThat(type.find()).isTrue();
        Path folder = Files.createDirectories(root.resolve("src").resolve(set).resolve("demo"));
        Files.writeString(
                folder.resolve(type.group(1) + ".java"), "package demo; import java.util.*; " + header + "\n" + source);
        compiled = false;
        return this;
    }

    /** The build's XML for a class, from cases such as {@code "total()=failed"} and {@code "empty()"}. */
    public Fixture results(String className, String... cases) throws IOException {
        StringBuilder xml = new StringBuilder("<testsuite>");
        for (String test : cases) {
            xml.append("<testcase classname='demo.%s' name='%s' time='0.01'>%s</testcase>"
                    .formatted(className, test.replace("=failed", ""), test.endsWith("=failed") ? "<failure/>" : ""));
        }
        Files.writeString(resultsFile(className), xml + "</testsuite>");
        return this;
    }

    public Path resultsFile(String className) throws IOException {
        return Files.createDirectories(Path.of(suite.results)).resolve("TEST-demo." + className + ".xml");
    }

    public Fixture compiledFor(int javaRelease) {
        release = javaRelease;
        return this;
    }

    public Fixture runOn(Path jdk) {
        suite.java = jdk.resolve("bin/java").toString();
        return this;
    }

    public Fixture withoutLineNumbers() {
        debug = "-g:none";
        return this;
    }

    /** Otherwise it makes only PIT's mutants, which takes half the time. */
    public Fixture withExperiments() {
        experiments = true;
        return this;
    }

    /** Otherwise that stage is left out, which saves a JVM. */
    public Fixture withValues() {
        values = true;
        return this;
    }

    public Fixture hangingAfter(long millis) {
        hangMillis = millis;
        return this;
    }

    /** For sources that were changed from outside. The resources are copied again too. */
    public Fixture clean() throws IOException {
        FileTrees.delete(root.resolve("classes"));
        compiled = false;
        for (File file : Objects.requireNonNullElse(new File(resources.from).listFiles(), new File[0])) {
            resource(file.getName(), Files.readString(file.toPath()));
        }
        return this;
    }

    public Fixture compile() throws Exception {
        for (String set : compiled ? List.<String>of() : List.of("main", "test")) {
            Compilation compilation = describe(set);
            List<String> arguments = new ArrayList<>(compilation.arguments);
            arguments.addAll(List.of("-d", compilation.output));
            arguments.addAll(List.of("-cp", String.join(File.pathSeparator, suite.classPath)));
            try (Stream<Path> files =
                    Files.list(root.resolve("src").resolve(set).resolve("demo"))) {
                files.forEach(file -> arguments.add(file.toString()));
            }
            javac(arguments);
        }
        compiled = true;
        return this;
    }

    private Compilation describe(String set) {
        Compilation compilation = new Compilation();
        compilation.isTest = set.equals("test");
        compilation.sources.add(root.resolve("src").resolve(set).toString());
        compilation.output = root.resolve("classes").resolve(set).toString();
        compilation.classPath.addAll(suite.classPath);
        compilation.classPath.removeAll(suite.testClasses);
        compilation.classPath.remove(compilation.output);
        compilation.arguments.addAll(
                List.of(debug, "-proc:none", "-nowarn", "-encoding", "UTF-8", "--release", "" + release));
        if (release > Runtime.version().feature()) {
            compilation.java = JDK_25.resolve("bin/java").toString();
        }
        module.compilations.removeIf(earlier -> earlier.isTest == compilation.isTest);
        module.compilations.add(compilation);
        return compilation;
    }

    /** Writes a main resource, and its copy on the class path. */
    public Fixture resource(String name, String content) throws IOException {
        for (String folder : List.of(resources.from, resources.to)) {
            Path file = Path.of(folder, name);
            Files.createDirectories(file.getParent());
            Files.writeString(file, content);
        }
        return this;
    }

    private void javac(List<String> arguments) throws Exception {
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status;
        if (release <= Runtime.version().feature()) {
            status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        } else {
            arguments.add(0, JDK_25.resolve("bin/javac").toString());
            Process javac =
                    new ProcessBuilder(arguments).redirectErrorStream(true).start();
            javac.getInputStream().transferTo(errors);
            status = javac.waitFor();
        }
        assertThat(status).as(errors.toString()).isZero();
    }

    /** Coverage, paths and dependences. */
    public Captured capture() throws Exception {
        return capture(Map.of("mutants", "0"));
    }

    public Captured captureWithMutants() throws Exception {
        return capture(Map.of("mutants", "1000"));
    }

    /** The record goes through its file, so that every test also checks that it is valid. */
    public Captured capture(Map<String, String> typed) throws Exception {
        return capture(
                typed,
                context -> Stages.of(context).stream()
                        .filter(stage -> values || !stage.name().equals(Stage.VALUES))
                        .toList());
    }

    public Captured capture(Map<String, String> typed, Function<StageContext, List<CaptureStage>> stages)
            throws Exception {
        compile();
        Map<String, String> all = new HashMap<>(typed);
        all.putIfAbsent("pitOnly", String.valueOf(!experiments));
        Options options = Options.parse(all);
        if (hangMillis != null) {
            options = new Options(
                    options.budget(),
                    options.mutants(),
                    options.workers(),
                    options.shard(),
                    options.mutateIntegration(),
                    options.excludeTests(),
                    options.unconfinedTests(),
                    List.of(),
                    options.rank(),
                    options.changedSince(),
                    options.undo(),
                    options.values(),
                    options.stopEarly(),
                    options.pitOnly(),
                    hangMillis);
        }
        try (Progress progress = new Progress(new PrintStream(printed), false)) {
            RecordWriter.write(
                    new Capture(request, options, new Secrets(request, Map.of()), progress).run(stages), recordFile());
        }
        return new Captured(RecordReader.read(recordFile()), root);
    }

    public Path recordFile() {
        return Path.of(request.out, "record.zip");
    }
}
