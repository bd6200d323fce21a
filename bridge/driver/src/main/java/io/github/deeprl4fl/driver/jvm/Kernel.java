package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.engine.BundledProgram;
import io.github.deeprl4fl.engine.EngineException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * What the operating system adds to the fence.
 *
 * @param launcher starts a JVM under Landlock; null if that cannot be done
 * @param gap why the kernel cannot confine child processes and native code too; null if it can
 */
public record Kernel(Path launcher, String gap) {
    /** Set to false, it leaves the fence alone in force. */
    public static final String PROPERTY = "deeprl4fl.landlock";

    /** Before it, no file could be moved from one folder to another. */
    private static final int FIRST_USABLE_VERSION = 2;

    /** Before it, there were no rules for the network. */
    private static final int FIRST_COMPLETE_VERSION = 4;

    public static Kernel find() {
        if (!System.getProperty("os.name").startsWith("Linux")) {
            return new Kernel(null, "only Linux has Landlock");
        }
        if ("false".equals(System.getProperty(PROPERTY))) {
            return new Kernel(null, PROPERTY + " is false");
        }
        try {
            Path launcher = BundledProgram.unpack("deeprl4fl-confine");
            Process asked = new ProcessBuilder(launcher.toString(), "version")
                    .redirectErrorStream(true)
                    .start();
            String answer = new String(asked.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            return answer.matches("\\d+") ? of(launcher, Integer.parseInt(answer)) : new Kernel(null, answer);
        } catch (IOException | EngineException e) {
            return new Kernel(null, "the program that sets up Landlock could not be run (" + e.getMessage() + ")");
        }
    }

    static Kernel of(Path launcher, int version) {
        if (version >= FIRST_COMPLETE_VERSION) {
            return new Kernel(launcher, null);
        }
        return new Kernel(
                version >= FIRST_USABLE_VERSION ? launcher : null,
                version == 0 ? "Landlock is not available here" : "Linux before 6.7 has no Landlock for the network");
    }

    boolean confinesWhatTheFenceCannot() {
        return gap == null;
    }

    /** A sentence for the report. */
    public String layers() {
        if (gap == null) {
            return "Mutants were confined by the fence inside the JVM and by the kernel (Landlock).";
        }
        return "Mutants were confined by the fence inside the JVM"
                + (launcher == null ? " alone" : " and, for files, by the kernel (Landlock)")
                + ", so they could start no process and load no native library: " + gap + ".";
    }
}
