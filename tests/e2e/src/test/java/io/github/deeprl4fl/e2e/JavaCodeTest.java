package io.github.deeprl4fl.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.e2e.harness.EitherTool;
import io.github.deeprl4fl.e2e.harness.Findings;
import io.github.deeprl4fl.e2e.harness.Findings.Suspect;
import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import io.github.deeprl4fl.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Old, new and generated Java, in awkward files and folders, with DeepRL4FL itself on the newest JDK. */
class JavaCodeTest {
    private static final String OLD = "größe [1, 2] 日本";
    private static final String SIZES = OLD + "/src/main/java/old/Sizes.java";

    /** Linux takes 128 KB in one argument, and Windows 32 K characters in all. */
    private static final int CLASS_PATH_LENGTH = 140_000;

    private static final SharedRun RUN = new SharedRun("java", build -> {
        saveTheOldModuleAwkwardly(build.project);
        lengthenItsClassPath(build.project);
        build.project.environment.put("DEEPRL4FL_JAVA_HOME", System.getenv("DEEPRL4FL_JDK25"));
        return build.localize("mutants=1000").succeeds();
    });

    private static void saveTheOldModuleAwkwardly(Sandbox project) throws IOException {
        Files.move(project.root.resolve("old"), project.root.resolve(OLD));
        project.replace("pom.xml", "<module>old<", "<module>" + OLD + "<");
        project.append("settings.gradle", "project(':old').projectDir = file('" + OLD + "')\n");
        Path sizes = project.root.resolve(SIZES);
        Files.writeString(sizes, Files.readString(sizes).replace("\n", "\r\n"), ISO_8859_1);
    }

    private static void lengthenItsClassPath(Sandbox project) throws IOException {
        List<String> folders = new ArrayList<>();
        String deep = ("long".repeat(50) + "/").repeat(5);
        while (folders.size() * deep.length() < CLASS_PATH_LENGTH) {
            folders.add(Files.createDirectories(project.root.resolve(deep + folders.size()))
                    .toString());
        }
        Files.createFile(Path.of(folders.get(folders.size() - 1), "last.txt"));
        String list = String.join(",", folders);
        project.append("gradle.properties", "more=" + list + "\n");
        project.replace(
                OLD + "/pom.xml",
                "</properties>",
                "<maven.test.additionalClasspath>" + list + "</maven.test.additionalClasspath></properties>");
    }

    private static Findings findings(Tool tool) throws Exception {
        return new Findings(RUN.with(tool).build());
    }

    @EitherTool
    void a_latin_1_file_with_crlf_in_a_folder_with_brackets_and_other_scripts_is_read_right(Tool tool)
            throws Exception {
        assertThat(findings(tool).at("// fault"))
                .extracting(Suspect::file, Suspect::text, Suspect::method)
                .containsExactly(SIZES, "return \"Größe \" + (size + 1) + unit; // fault", "old.Sizes.label(int)");
    }

    @EitherTool
    void a_class_path_too_long_for_a_command_line_reaches_java_8_whole(Tool tool) throws Exception {
        assertThat(findings(tool).at("// fault"))
                .extracting(Suspect::failing, Suspect::passing)
                .containsExactly(1, 1);
    }

    @EitherTool
    void classes_for_java_8_are_ranked_on_the_newest_jdk_beside_another_agent(Tool tool) throws Exception {
        assertThat(findings(tool).at("// written"))
                .extracting(Suspect::failing, Suspect::passing)
                .containsExactly(1, 1);
        assertThat(RUN.with(tool).output()).doesNotContain("could not be instrumented", "Unsupported class");
    }

    /** Temurin 25, for one, has no jmods folder. */
    @EitherTool
    void dependences_are_found_on_the_newest_jdk_within_the_default_heap(Tool tool) throws Exception {
        assertThat(RUN.with(tool).report().unfinishedStages()).containsExactly("changes");
        assertThat(findings(tool).at("// print").method()).isEqualTo("old.Sizes.label(int)");
    }

    @EitherTool
    void the_constructs_of_java_25_are_parsed_covered_and_mutated(Tool tool) throws Exception {
        Findings found = findings(tool);

        for (String construct : List.of(
                "interface constant",
                "default method",
                "record pattern",
                "type pattern",
                "compact constructor",
                "constant body",
                "before super")) {
            assertThat(found.suspects)
                    .as(construct)
                    .anyMatch(it -> it.text().endsWith(construct) && it.failing() == 1 && it.passing() == 1);
        }
        assertThat(found.at("// record pattern").method()).isEqualTo("modern.Shape.area(Shape...)");
        assertThat(found.changesAt("// default method")).contains("`<=` changed to `<`");
        assertThat(found.changesAt("// before super")).isNotEmpty();
    }

    @EitherTool
    void lombok_s_members_are_neither_ranked_nor_mutated_and_a_doubtful_annotation_is_named(Tool tool)
            throws Exception {
        Findings found = findings(tool);

        assertOnlyWrittenLinesOfLombokClasses(found);
        assertThat(found.mutants).noneMatch(mutant -> mutant.text().matches("@.*|private (String name|int \\w+);"));
        assertThat(RUN.with(tool).output()).contains("Lombok generates at generated/src/main/java/shop/Item.java:11.");
    }

    @EitherTool
    void an_annotation_processor_s_code_is_ranked_in_the_source_that_it_wrote(Tool tool) throws Exception {
        assertThat(findings(tool).rankedIn("/shop/AutoValue_Price.java")).contains("this.cents = cents;");
        assertThat(RUN.with(tool).output()).doesNotContain("No source was found");
    }

    @EitherTool
    void the_model_ranks_no_header_and_the_fallback_shows_ties(Tool tool, @TempDir Path out) throws Exception {
        Findings fallback = Findings.onArm(RUN.with(tool).build(), out);

        assertThat(findings(tool).suspects).noneMatch(suspect -> suspect.text().endsWith("header"));
        assertThat(fallback.at("// print").rank())
                .isEqualTo(fallback.at("// fault").rank());
        assertThat(out.resolve("index.html")).content().contains("Ochiai formula alone", "not on the class path");
    }

    private static void assertOnlyWrittenLinesOfLombokClasses(Findings found) {
        assertThat(found.rankedIn("/Item.java"))
                .hasSize(2)
                .allMatch(line -> line.matches(".*// (initializer|written)"));
        assertThat(found.rankedIn("/Stock.java")).isEmpty();
    }
}
