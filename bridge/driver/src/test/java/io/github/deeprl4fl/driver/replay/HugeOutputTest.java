package io.github.deeprl4fl.driver.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.github.deeprl4fl.driver.Main;
import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.TestCase;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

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

    @Test
    void wherever_it_is_cut_the_xml_stays_well_formed_and_keeps_its_ends() throws Exception {
        Random random = new Random(1);
        List<String> pieces = List.of("a", "'", "] ", ">", "&amp;", "&#10;", "&#x1f600;", "\u00e9", "\ud83d\ude00");
        for (int round = 0; round < 30; round++) {
            String text = random.ints(random.nextInt(30_000, 150_000), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining("", "start", "end"));
            byte[] xml = "<!-- \" --><a b=\"%1$s\"><c>%1$s</c><d><![CDATA[<\"%1$s]]></d></a>"
                    .formatted(text)
                    .getBytes(UTF_8);

            byte[] bounded = new BoundedXml(new ByteArrayInputStream(xml)).readAllBytes();

            Element parsed = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(bounded))
                    .getDocumentElement();
            assertThat(bounded.length).isLessThan(6 * BoundedXml.KEPT_AT_EACH_END + 300);
            assertThat(List.of(
                            parsed.getAttribute("b"),
                            parsed.getFirstChild().getTextContent(),
                            parsed.getLastChild().getTextContent()))
                    .allMatch(value -> value.contains("start") && value.endsWith("end"));
            if (xml.length < 6 * BoundedXml.KEPT_AT_EACH_END - 300) {
                assertThat(bounded).isEqualTo(xml);
            }
        }
    }
}
