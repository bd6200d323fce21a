package io.github.deeprl4fl.driver.jvm;

import io.github.deeprl4fl.agent.fence.Rules;
import io.github.deeprl4fl.driver.run.TemporaryFolder;
import io.github.deeprl4fl.launch.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** The folder and the ports that one JVM with altered code is confined to, and how it is started there. */
final class Confinement {
    /** From here to the ports that systems hand out themselves, which begin at 32768. */
    private static final int LOWEST_PORT = 10_000;

    private static final int PORT_RANGES = 44;

    /** The random start keeps two runs on one machine apart, mostly. A port that is taken is passed over. */
    private static final AtomicInteger NEXT_RANGE =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(PORT_RANGES));

    /** With these, the JVM itself would write files, run commands or listen, where the fence cannot see it. */
    private static final Pattern REACHING_OUT = Pattern.compile(
            "-Xlog:(?!disable|async).*|-Xloggc:.*|-agent(lib|path):.*|-Dcom\\.sun\\.management\\.jmxremote.*|-XX:[+]?(HeapDump|ErrorFile|On\\w*Error="
                    + "|Log(File|VMOutput|Compilation)|StartFlightRecording|ArchiveClassesAtExit|AutoCreateSharedArchive"
                    + "|UseGCLogFileRotation|DumpLoadedClassList).*");

    private static final Pattern OPTION = Pattern.compile("(?:[^\\s\"']|\"[^\"]*\"|'[^']*')++");
    private static final Pattern BYTE_BUDDY_AGENT = Pattern.compile("(.*[/\\\\])?byte-buddy-agent-[\\d.]+\\.jar");

    private final Kernel kernel;
    private final Suite suite;
    private final Path folder;
    private final Path temporary;
    private final int firstPort;

    /** The folder is new, and named by its real path. An integration suite may reach its services. */
    Confinement(Kernel kernel, Suite suite, Path folder) throws IOException {
        this.kernel = kernel;
        this.suite = suite;
        this.folder = folder;
        temporary = Files.createDirectory(folder.resolve("tmp"));
        firstPort = suite.integration
                ? Rules.ANY_PORT
                : LOWEST_PORT + NEXT_RANGE.getAndIncrement() % PORT_RANGES * Rules.PORTS;
    }

    Rules rules() {
        String launcher =
                kernel.confinesWhatTheFenceCannot() ? kernel.launcher().toString() : null;
        return new Rules(folder.toString(), firstPort, launcher);
    }

    /** What comes before the {@code java} command. */
    List<String> launcher(int driverPort) {
        if (kernel.launcher() == null) {
            return List.of();
        }
        String ports = firstPort == Rules.ANY_PORT
                ? "any"
                : driverPort + "," + firstPort + "-" + (firstPort + Rules.PORTS - 1);
        return List.of(kernel.launcher().toString(), "jvm", folder.toString(), ports);
    }

    static boolean allows(String jvmArgument) {
        return !REACHING_OUT.matcher(jvmArgument).matches();
    }

    /** They come after the build's own, and win. */
    List<String> jvmArguments() {
        List<String> arguments = new ArrayList<>(List.of(
                "-Djava.io.tmpdir=" + temporary,
                "-Djdk.net.unixdomain.tmpdir=" + temporary,
                // JNA would unpack its library into a cache in the home folder.
                "-Djna.tmpdir=" + temporary,
                "-Djava.util.prefs.userRoot=" + folder,
                "-XX:+PerfDisableSharedMem",
                "-XX:ErrorFile=" + folder.resolve("crash.log")));
        // Mockito and MockK would start a process to attach this agent, which takes a socket in /tmp.
        suite.classPath.stream()
                .filter(BYTE_BUDDY_AGENT.asMatchPredicate())
                .limit(1)
                .forEach(jar -> arguments.add("-javaagent:" + jar));
        return arguments;
    }

    /** The JVM takes options from there too, and child processes and native code their temporary folder. */
    void applyTo(Map<String, String> environment) {
        for (String name : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            environment.computeIfPresent(
                    name,
                    (same, options) -> OPTION.matcher(options)
                            .replaceAll(option -> allows(option.group().replaceAll("[\"']", "")) ? "$0" : ""));
        }
        List.of("TMPDIR", "TMP", "TEMP").forEach(name -> environment.put(name, temporary.toString()));
    }

    /** Once the JVM has ended. */
    void delete() {
        TemporaryFolder.delete(folder.toFile());
    }
}
