package io.github.deeprl4fl.driver.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.launch.Suite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArgumentFilesTest {
    @TempDir
    Path root;

    /** Prints what the launcher made of its arguments. */
    public static final class Echo {
        public static void main(String[] arguments) {
            System.out.print(String.join("|", arguments));
        }
    }

    private List<String> expanded(String... arguments) {
        Suite suite = new Suite();
        suite.workingDirectory = root.toString();
        suite.jvmArgs.addAll(List.of(arguments));
        ArgumentFiles.expand(suite);
        return suite.jvmArgs;
    }

    @Test
    void a_file_is_read_as_the_launcher_reads_it() throws Exception {
        Files.writeString(root.resolve("args"), Echo.class.getName() + """
                 plain\t-Dpath=c:\\dir\\new   # a comment with "a quote
                "two words" 'it"s' -Dmixed="a b"'c d'e "" "#kept" @nested\r
                "tab\\there \\\\ \\" \\q" "joined \\
                      line" "unclosed
                touching#comment
                "quoted"rest#comment
                   next\flast""");
        Path classes = Path.of(
                Echo.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Process java = new ProcessBuilder(JvmCommand.javaOf(new Suite()), "-cp", classes.toString(), "@args")
                .directory(root.toFile())
                .start();

        assertThat(String.join("|", expanded("@args")))
                .contains("|two words|", "|joined line|")
                .isEqualTo(Echo.class.getName() + "|"
                        + new String(java.getInputStream().readAllBytes()));
    }

    @Test
    void arguments_keep_their_order_and_the_ways_to_escape_a_file() throws Exception {
        Files.writeString(root.resolve("args"), "-Db -XX:VMOptionsFile=options");
        Files.writeString(root.resolve("options"), "-Dc='x y'\n-Dd=\\#");

        assertThat(expanded("-Da", "@args", "@@args", "--disable-@files", "@args"))
                .containsExactly("-Da", "-Db", "-Dc=x y", "-Dd=\\#", "@args", "@args");
    }

    @Test
    void what_a_file_holds_is_filtered_like_the_rest_and_a_missing_file_is_named() throws Exception {
        Fixture fixture = Fixture.junit4(root).main("public class Cart {}").test("""
                public class CartTest {
                    @Test public void zone() { assertEquals("far away", System.getProperty("zone")); }
                }
                """);
        Files.writeString(root.resolve("args"), "-javaagent:absent/jacocoagent.jar \"-Dzone=far away\"");
        fixture.suite.jvmArgs.add("@args");
        ArgumentFiles.expand(fixture.suite);
        assertThat(fixture.capture().outcomes()).containsEntry("CartTest.zone()", "passed");

        fixture.suite.jvmArgs.add("@absent.args");
        ArgumentFiles.expand(fixture.suite);
        assertThatThrownBy(fixture::capture).isInstanceOf(UserError.class).hasMessageContaining("absent.args");
    }
}
