package io.github.deeprl4fl.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordReaderTest {
    private static final String TEST =
            "{'name':'ATest.a()','className':'ATest','method':'a','outcome':'failed','micros':5,'failure':0,'lines':[0,2]}";

    /** With apostrophes for quotation marks. */
    private final Map<String, String> entries = new LinkedHashMap<>();

    private Path file;

    @BeforeEach
    void describe_a_small_record(@TempDir Path folder) {
        file = folder.resolve("record.zip");
        entries.put(
                "manifest.json",
                "{'formatVersion':1,'producer':'test','origin':'capture','leftOut':[],'notes':['caf\u00e9'],"
                        + "'stages':[{'name':'coverage','status':'complete','seconds':1.5},"
                        + "{'name':'values','status':'complete','seconds':1},"
                        + "{'name':'changes','status':'complete','seconds':1}]}");
        entries.put(
                "code.json",
                "{'files':[{'path':'A.java','role':'main','lines':[3,4]}],"
                        + "'methods':[{'file':0,'className':'A','name':'f','descriptor':'()V','lines':[0,2]}]}");
        entries.put("tests.json", "[" + TEST + "]");
        entries.put(
                "failures.json",
                "{'frames':[{'className':'A','method':'f','line':4}],'failures':[{'type':'E','frames':[0]}]}");
        entries.put(
                "traces.json",
                "[{'test':0,'lines':[0,1],'counts':[1,1],'paths':[{'method':0,'invocations':[[0,1]]}],'calls':[],'lastCalls':[]}]");
        entries.put(
                "mutants.json",
                "[{'line':1,'mutator':'MATH','index':2,'change':'c','runs':[{'test':0,'outcome':'passed'}]}]");
        entries.put("dependence.json", "{'methods':[0],'edges':[{'from':0,'to':1,'kind':'local'}],'calls':[]}");
        entries.put("changes.json", """
                {'comparisons':[{'basis':'push','base':'main','commit':'abc',
                  'edits':[{'role':'build','file':'pom.xml','line':1,'endLine':1,'before':'a','after':'b'}],
                  'trials':[{'purpose':'search','undone':[0],'runs':[{'test':0,'result':'passed'}],'seconds':1}],
                  'undos':[{'tests':[0],'minimal':true,'patch':'YQ==','seconds':2,
                    'hunks':[{'role':'main','file':'A.java','line':3,'endLine':3,'before':'','after':'c'}],
                    'otherTests':{'affected':1,'run':1,'failing':[0],'removed':[0]}}]}],
                 'unsettled':[{'why':'w','tests':[0]}]}
                """);
        entries.put("values.json", """
                [{'test':0,'comparedWith':0,'origin':{'isNull':true,'line':0,'unsetField':'x'},
                  'calls':[{'method':0,'number':1,'of':2,
                    'values':[{'line':1,'kind':'local','name':'i','value':'2','times':2,'first':['1']}]}],
                  'slice':{'start':'exception','lines':[0,2],'distances':[1,0],'exact':true,
                    'edges':[{'from':0,'to':1,'kind':'skipped'}]}}]
                """);
    }

    private void write() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().replace('\'', '"').getBytes(UTF_8));
            }
        }
    }

    private RunRecord read() throws IOException, RecordException {
        write();
        return RecordReader.read(file);
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(() -> RecordReader.read(file))
                .isInstanceOf(RecordException.class)
                .hasMessageContainingAll(file.toString(), cause);
    }

    @Test
    void what_is_written_is_read_back() throws Exception {
        RunRecord record = read();
        RecordWriter.write(record, file);

        assertThat(RecordReader.read(file)).usingRecursiveComparison().isEqualTo(record);
        assertThat(record.manifest().notes()).containsExactly("caf\u00e9");
    }

    @Test
    void unknown_fields_and_entries_are_ignored() throws Exception {
        entries.put("later.json", "?");
        entries.put("tests.json", entries.get("tests.json").replace("'micros'", "'shard':{'of':[2]},'micros'"));

        assertThat(read().failingTests()).extracting(TestCase::micros).containsExactly(5L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            manifest.json   | 'formatVersion':1,'producer':'test' | 'formatVersion':2,'producer':{} | format version 2
            manifest.json   | 'formatVersion':1,   | ""                        | no format version
            manifest.json   | 'complete'           | 'done'                    | known status
            code.json       | [3,4]                | [4,3]                     | do not ascend
            code.json       | 'file':0             | 'file':1                  | names file 1
            tests.json      | [0,2]                | [0,3]                     | past the last line
            tests.json      | [0,2]                | [2147483647,2147483647]   | past the last line
            tests.json      | [0,2]                | [0]                       | not pairs
            tests.json      | [0,2]                | null                      | lacks a set of lines
            tests.json      | 'failed'             | 'red'                     | known outcome
            tests.json      | }]                   | }] []                     | malformed JSON
            tests.json      | }]                   | },null]                   | one of its items
            tests.json      | 'micros'             | 'mismatch':{'kind':'details'},'micros' | replayed failure
            tests.json      | 'micros'             | 'mismatch':{'kind':'details','replay':[]},'micros' | empty failure
            failures.json   | 'frames':[0]         | 'frames':[0],'cause':0    | earlier failure 0
            traces.json     | [1,1]                | [1]                       | one count for each line
            mutants.json    | 'test':0             | 'test':-1                 | names test -1
            mutants.json    | 'line':1             | 'line':1.5                | mutants.json
            dependence.json | 'to':1               | 'to':2                    | names line 2
            changes.json    | 'push'               | 'shove'                   | known basis
            changes.json    | 'undone':[0]         | 'undone':[1]              | names edit 1
            changes.json    | 'test':0             | 'test':1                  | names test 1
            changes.json    | 'passed'             | 'green'                   | known result
            changes.json    | {'tests':[0]         | {'tests':[-1]             | names test -1
            changes.json    | 'YQ=='               | '!'                       | not Base64
            changes.json    | 'role':'main'        | 'role':'docs'             | known role
            changes.json    | 'hunks':[            | 'hunks':[],'later':[      | without a hunk
            changes.json    | 'failing':[0]        | 'failing':[1]             | names test 1
            changes.json    | 'removed':[0]        | 'removed':null            | lacks the list
            changes.json    | 'w','tests':[0]      | 'w','tests':[1]           | names test 1
            values.json     | 'test':0             | 'test':1                  | values.json names test 1
            values.json     | 'comparedWith':0     | 'comparedWith':1          | values.json names test 1
            values.json     | 'method':0           | 'method':1                | values.json names method 1
            values.json     | 'number':1           | 'number':-1               | negative count of calls
            values.json     | 'line':1             | 'line':2                  | values.json names line 2
            values.json     | 'line':0             | 'line':2                  | values.json names line 2
            values.json     | 'local'              | 'global'                  | known kind
            values.json     | ['1']                | [null]                    | one of its items
            values.json     | 'exception'          | 'end'                     | known start
            values.json     | [0,2]                | [1,2]                     | past the last line
            values.json     | [1,0]                | [1]                       | one distance for each line
            values.json     | [1,0]                | [-1,0]                    | negative distance
            values.json     | 'to':1               | 'to':2                    | values.json names line 2
            """)
    void damage_is_refused_by_name(String entry, String good, String bad, String cause) throws IOException {
        assertThat(entries.get(entry)).contains(good);
        entries.put(entry, entries.get(entry).replace(good, bad));
        write();

        assertRefused(cause);
    }

    @Test
    void a_file_that_is_no_record_is_refused() throws IOException {
        assertRefused("no such file");
        Files.writeString(file, "<html>Please log in</html>");
        assertRefused("not a whole zip archive");
        entries.remove("values.json");
        write();
        assertRefused("has no values.json");
        entries.remove("changes.json");
        write();
        assertRefused("has no changes.json");
        entries.remove("traces.json");
        write();
        assertRefused("has no traces.json");
    }

    @Test
    void too_many_tests_or_lines_are_refused() throws IOException {
        entries.put("tests.json", "[" + String.join(",", Collections.nCopies(200_001, TEST)) + "]");
        write();
        assertRefused("more than 200,000 tests");

        entries.put("tests.json", "[" + TEST + "]");
        String lines = IntStream.rangeClosed(1, 1000).mapToObj(String::valueOf).collect(Collectors.joining(","));
        String source = "{'path':'A.java','role':'main','lines':[" + lines + "]}";
        entries.put(
                "code.json",
                "{'methods':[{'className':'A','name':'f','descriptor':'','lines':[]}],'files':["
                        + String.join(",", Collections.nCopies(2001, source)) + "]}");
        write();
        assertRefused("more than 2,000,000 lines");
    }

    @Test
    void an_archive_is_held_to_the_sizes_that_it_declares() throws IOException {
        declareEverySize(0xF0000000);
        assertRefused("more than 4 GiB");
        declareEverySize(10);
        assertRefused("longer than the archive says");
    }

    private void declareEverySize(int size) throws IOException {
        write();
        ByteBuffer zip = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int directoryEntry = 0x02014b50;
        IntStream.range(0, zip.limit() - 28)
                .filter(at -> zip.getInt(at) == directoryEntry)
                .forEach(at -> zip.putInt(at + 24, size));
        Files.write(file, zip.array());
    }

    @Test
    void a_cut_or_altered_file_is_refused_or_reads_as_the_original() throws Exception {
        RunRecord original = read();
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(11);
        for (int round = 0; round < 300; round++) {
            byte[] bytes = Arrays.copyOf(whole, round % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            Files.write(file, bytes);
            try {
                assertThat(RecordReader.read(file)).usingRecursiveComparison().isEqualTo(original);
            } catch (RecordException e) {
                assertThat(e).hasMessageContaining(file.toString());
            }
        }
    }
}
