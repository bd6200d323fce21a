package io.github.deeprl4fl.driver.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.github.deeprl4fl.driver.Main;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.TestCase;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HugeOutputTest {
    private static final String MEGABYTE = "123456789\n".repeat(100_000);

    @TempDir
    Path root;

    @Test
    void a_message_of_20_mb_and_an_output_of_100_mb_fit_in_a_heap_of_64_mb() throws Exception {
        Fixture fixture =
                Fixture.junit4(root).compiledFor(11).main("""
                public class Log {
                    static String of(int lines) { return "123456789\\n".repeat(lines); }
                }
                """).test("""
                public class LogTest {
                    @Test public void red() { fail("start " + Log.of(2_000_000) + "end"); }
                    @Test public void loud() {
                        byte[] megabyte = Log.of(100_000).getBytes();
                        for (int count = 0; count < 100; count++) System.out.write(megabyte, 0, megabyte.length);
                    }
                }
                """).compile();
        fixture.request.options.put("mutants", "0");
        try (Writer xml = Files.newBufferedWriter(fixture.resultsFile("LogTest"))) {
            write(xml, "<testsuite><testcase name='red'><failure type='java.lang.AssertionError' message='start ", 20);
            write(xml, "end'>java.lang.AssertionError: start ", 20);
            write(xml, "end</failure></testcase><testcase name='loud'><system-out><![CDATA[", 100);
            xml.write("]]></system-out></testcase><testcase name='gone'><error/></testcase></testsuite>");
        }
        Path request = Files.writeString(root.resolve("request.json"), new Gson().toJson(fixture.request));

        Process driver = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        request.toString())
                .redirectErrorStream(true)
                .start();

        String console = new String(driver.getInputStream().readAllBytes(), UTF_8);
        assertThat(driver.waitFor()).as(console).isZero();
        Captured captured = new Captured(RecordReader.read(fixture.recordFile()), root);
        TestCase red = captured.test("LogTest.red()");
        assertThat(red.mismatch()).isNull();
        assertThat(captured.failure(red.failure()).message())
                .hasSize(1999)
                .startsWith("start 1")
                .contains(" [... 19,998,047 characters cut ...] ")
                .endsWith("9\nend");
        assertThat(captured.outcomes()).containsEntry("LogTest.loud()", "passed");
        assertThat(captured.leftOut()).as("the results were read to their end").containsOnlyKeys("LogTest.gone()");
    }

    private static void write(Writer xml, String start, int megabytes) throws IOException {
        xml.write(start);
        for (int count = 0; count < megabytes; count++) {
            xml.write(MEGABYTE);
        }
    }
}
