package io.github.deeprl4fl.driver.wala;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.pit.Mutations;
import io.github.deeprl4fl.driver.testing.Compiled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIfEnvironmentVariable(named = "DEEPRL4FL_JDK25", matches = ".+")
class NewestJdkTest {
    private static final String SOURCE = """
            class Sample { int total; int work(Object shape) {
                int extra = 2;
                total = extra;
                try { %s } catch (IllegalStateException e) { extra = 0; }
                java.util.function.IntSupplier later = this::hashCode;
                if (extra > 1)
                    return total;
                return later.getAsInt();
            } public int hashCode() { return 1; } }""";
    private static final String OF_JAVA_8 = "extra += (\"n\" + shape).length();";
    private static final String OF_JAVA_25 =
            "extra += switch (shape) { case Thread.State.NEW -> 1; case String s when s.isEmpty() -> 2; default -> 3; };";

    @ParameterizedTest
    @ValueSource(ints = {8, 25})
    void edges_calls_and_mutants_are_the_same_on_jdk_25_and_on_this_one(int release, @TempDir Path folder)
            throws Exception {
        Path source = folder.resolve("Sample.java");
        Files.writeString(source, SOURCE.formatted(release == 8 ? OF_JAVA_8 : OF_JAVA_25));
        run("javac", "--release", String.valueOf(release), source.toString());
        Path classFile = folder.resolve("Sample.class");

        String onNewest = run(
                "java", "-cp", System.getProperty("java.class.path"), getClass().getName(), classFile.toString());

        assertThat(onNewest)
                .isEqualTo(findings(classFile))
                .contains(
                        "fromLine=2, toLine=3, kind=LOCAL",
                        "fromLine=3, toLine=7, kind=FIELD",
                        "fromLine=6, toLine=7, kind=CONTROL",
                        "line=5, callee=MethodId[className=Sample, name=hashCode",
                        "failed={}",
                        "6 CONDITIONALS_BOUNDARY");
    }

    public static void main(String[] arguments) throws IOException {
        System.out.print(findings(Path.of(arguments[0])));
    }

    private static String findings(Path classFile) throws IOException {
        Compiled code = new Compiled(Map.of("Sample", Files.readAllBytes(classFile)));
        Mutations mutations = new Mutations(code);
        return DependencesTest.analyse(code, code.methods(), () -> false).toString()
                + mutations.find("Sample", code.methods()).stream()
                        .map(each -> each.line() + " " + each.mutator() + " " + mutations.apply(each).length)
                        .toList();
    }

    private static String run(String tool, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getenv("DEEPRL4FL_JDK25"), "bin", tool).toString());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
