package io.github.deeprl4fl.launch;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/** On Linux, a JVM can only name the files whose names fit the character set of the locale in which it started. */
public final class FileNames {
    /** What Java puts for bytes that it cannot decode. */
    private static final char UNDECODED = '\uFFFD';

    private FileNames() {}

    static Charset charset() {
        return Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    }

    static boolean isUsable(String path) {
        // Java does not go through that character set on Windows.
        return File.separatorChar == '\\'
                || path.indexOf(UNDECODED) < 0 && charset().newEncoder().canEncode(path);
    }

    /** The cause and the remedy, if this JVM would fail on one of these paths or take it for another. */
    public static Optional<String> problemWith(Stream<String> paths) {
        return paths.filter(path -> path != null && !isUsable(path)).findFirst().map(FileNames::explain);
    }

    private static String explain(String path) {
        String remedy = charset().equals(StandardCharsets.UTF_8)
                ? "Rename it, or set LC_ALL to the locale in which it was named."
                : "Set LC_ALL to a UTF-8 locale that \"locale -a\" lists, such as C.UTF-8, and run again.";
        return "Java cannot use the path " + path.replace(UNDECODED, '?') + ", because it has characters outside "
                + charset() + ", the character set of the locale. " + remedy;
    }
}
