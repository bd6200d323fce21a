package io.github.deeprl4fl.driver.classes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A Kotlin class's SMAP (JSR 45). Code that was inlined has line numbers past the end of its file, and this tells
 * where it was written and where it was called.
 */
public final class SourceMap {
    /** The class name is binary and dotted, and the file is a bare name. */
    public record Position(String className, String file, int line) {}

    private record Range(Position start, int count, int firstNumber, int numbersEach) {
        Optional<Position> positionOf(int number) {
            int offset = Math.floorDiv(number - firstNumber, numbersEach);
            return offset < 0 || offset >= count
                    ? Optional.empty()
                    : Optional.of(new Position(start.className(), start.file(), start.line() + offset));
        }
    }

    private static final Pattern ENTRY = Pattern.compile(
            "^\\*S (?<stratum>.+)$|^\\+ (?<id>\\d+) (?<file>.+)\\n(?<path>.+)$"
                    + "|^(?<line>\\d{1,5})#(?<in>\\d+)(?:,(?<count>\\d{1,5}))?:(?<first>\\d{1,5})(?:,(?<each>[1-9]\\d{0,4}))?$",
            Pattern.MULTILINE);

    private final List<Range> origins = new ArrayList<>();
    private final List<Range> callSites = new ArrayList<>();

    /** Takes null, and maps nothing then. Other compilers' strata are passed over. */
    SourceMap(String className, String smap) {
        Map<String, Position> files = new HashMap<>();
        List<Range> stratum = new ArrayList<>();
        for (Matcher entry = ENTRY.matcher(smap == null ? "" : smap); entry.find(); ) {
            if (entry.group("stratum") != null) {
                stratum = Map.of("Kotlin", origins, "KotlinDebug", callSites)
                        .getOrDefault(entry.group("stratum"), new ArrayList<>());
            } else if (entry.group("id") != null) {
                files.put(
                        entry.group("id"), new Position(entry.group("path").replace('/', '.'), entry.group("file"), 0));
            } else if (files.containsKey(entry.group("in"))) {
                Position file = files.get(entry.group("in"));
                stratum.add(new Range(
                        new Position(file.className(), file.file(), number(entry, "line")),
                        number(entry, "count"),
                        number(entry, "first"),
                        number(entry, "each")));
            }
        }
        // The class's own lines come first, unless the whole class was copied out of an inline function.
        if (!origins.isEmpty() && !className.contains("$$inlined$")) {
            origins.remove(0);
        }
    }

    public static SourceMap of(byte[] classFile) {
        String[] smap = {null};
        ClassVisitor reading = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public void visitSource(String source, String debug) {
                smap[0] = debug;
            }
        };
        ClassReader reader = new ClassReader(classFile);
        reader.accept(reading, ClassReader.SKIP_CODE);
        return new SourceMap(reader.getClassName(), smap[0]);
    }

    private static int number(Matcher entry, String group) {
        return entry.group(group) == null ? 1 : Integer.parseInt(entry.group(group));
    }

    /** Where the code with this number was written. Empty for a line of the class's own. */
    public Optional<Position> inlinedFrom(int number) {
        return find(origins, number);
    }

    public Optional<Position> callSite(int number) {
        return find(callSites, number);
    }

    /** The first line of each stretch of code that was inlined. */
    List<Position> inlined() {
        return origins.stream().map(Range::start).toList();
    }

    private static Optional<Position> find(List<Range> ranges, int number) {
        return ranges.stream()
                .flatMap(range -> range.positionOf(number).stream())
                .findFirst();
    }
}
