package io.github.deeprl4fl.e2e.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

public final class MavenBuild extends Build {
    public static final String PLUGIN = "io.github.deeprl4fl:deeprl4fl-maven-plugin:" + Sandbox.VERSION;
    public static final String RANK = PLUGIN + ":rank";

    public MavenBuild(Sandbox project) {
        super(project);
        // Two builds may download one file at once, and must not share its partial copy.
        project.environment.put("MAVEN_OPTS", QUICK_START + " -Daether.connector.resumeDownloads=false");
    }

    @Override
    public Run run(String... arguments) throws IOException {
        useSurefireOfMatrix();
        String toolchains = Sandbox.FIXTURES.resolve("toolchains.xml").toString();
        List<String> command =
                new ArrayList<>(List.of(Versions.MAVEN, "-B", "--no-transfer-progress", "-t", toolchains));
        command.addAll(commonArguments);
        command.addAll(List.of(arguments));
        return project.start(command);
    }

    @Override
    public Run localize(String... options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(RANK));
        for (String option : options) {
            arguments.add("-Ddeeprl4fl." + option);
        }
        return run(arguments.toArray(String[]::new));
    }

    @Override
    public Run testAndLocalize() throws IOException {
        return run("--fail-at-end", "test", RANK);
    }

    @Override
    public Run testLocalizingOnFailure(String... options) throws IOException {
        project.write(".mvn/extensions.xml", """
                <extensions><extension>
                  <groupId>io.github.deeprl4fl</groupId>
                  <artifactId>deeprl4fl-maven-plugin</artifactId>
                  <version>%s</version>
                </extension></extensions>
                """.formatted(Sandbox.VERSION));
        List<String> arguments = new ArrayList<>(List.of("test"));
        Stream.of(options).forEach(option -> arguments.add("-Ddeeprl4fl." + option));
        return run(arguments.toArray(String[]::new));
    }

    @Override
    public void compileWithoutLineNumbers() throws IOException {
        project.replace(
                "pom.xml", "<properties>", "<properties><maven.compiler.debuglevel>none</maven.compiler.debuglevel>");
    }

    @Override
    public Path reportFolder() {
        return project.root.resolve("target/deeprl4fl");
    }

    private void useSurefireOfMatrix() throws IOException {
        String version = "(maven-(?:surefire|failsafe)-plugin</artifactId>\\s*<version>)" + Versions.FIXTURE_SUREFIRE;
        for (String pom : project.checksums("(.*/)?pom\\.xml").keySet()) {
            String text = project.read(pom);
            String edited = text.replaceAll(version, "$1" + Versions.SUREFIRE);
            if (Versions.hasSurefire2()) {
                // Its launcher is too old for JUnit 5.12 and later.
                edited = edited.replace("<version>5.14.4<", "<version>5.8.2<");
            }
            if (!edited.equals(text)) {
                project.write(pom, edited);
            }
        }
    }
}
