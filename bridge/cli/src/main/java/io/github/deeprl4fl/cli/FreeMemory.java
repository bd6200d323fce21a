package io.github.deeprl4fl.cli;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * How much more memory the native library can take. The heap's size has no bearing on it.
 *
 * @param limit what sets the amount, in words for a message
 */
record FreeMemory(long bytes, String limit) {
    private static final long KIBIBYTE = 1024;

    /** The tightest of the limits on this process. */
    static FreeMemory now() {
        List<FreeMemory> limits = new ArrayList<>();
        // In a container, Java gives the container's limit. What it calls free counts the file cache as used.
        long total =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        boolean isContained = ofLinux("meminfo", "MemTotal:").orElse(0L) * KIBIBYTE > total;
        limits.add(new FreeMemory(total - used("VmRSS:"), isContained ? "the container's limit" : "this machine"));
        ofLinux("meminfo", "MemAvailable:")
                .ifPresent(free -> limits.add(new FreeMemory(free * KIBIBYTE, "this machine")));
        ofLinux("self/limits", "Max data size")
                .ifPresent(most -> limits.add(new FreeMemory(most - used("VmData:"), "ulimit -d")));
        ofLinux("self/limits", "Max address space")
                .ifPresent(most -> limits.add(new FreeMemory(most - used("VmSize:"), "ulimit -v")));
        FreeMemory tightest =
                limits.stream().min(Comparator.comparingLong(FreeMemory::bytes)).orElseThrow();
        return new FreeMemory(Math.max(0, tightest.bytes), tightest.limit);
    }

    private static long used(String label) {
        return ofLinux("self/status", label).orElse(0L) * KIBIBYTE;
    }

    /** The number after a label in a file of {@code /proc}. Empty for "unlimited", and on other systems. */
    private static Optional<Long> ofLinux(String file, String label) {
        try {
            Matcher line = Pattern.compile("^" + label + "\\s+(\\d{1,18})\\b", Pattern.MULTILINE)
                    .matcher(Files.readString(Path.of("/proc", file), StandardCharsets.ISO_8859_1));
            return line.find() ? Optional.of(Long.parseLong(line.group(1))) : Optional.empty();
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }

    /** Reads a size as {@code -Xmx} does. */
    static final class Typed implements ITypeConverter<FreeMemory> {
        @Override
        public FreeMemory convert(String text) {
            Matcher size = Pattern.compile("(\\d{1,9})([mg])").matcher(text.toLowerCase(Locale.ROOT));
            if (!size.matches()) {
                throw new TypeConversionException("\"" + text + "\" is not a size such as 800m or 4g.");
            }
            return new FreeMemory(
                    Long.parseLong(size.group(1)) << (size.group(2).equals("m") ? 20 : 30), "--memory");
        }
    }
}
