package io.github.deeprl4fl.engine;

import io.github.deeprl4fl.launch.Platform;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds, unpacks and loads a native library, and explains why one would not load. */
final class NativeLibraries {
    static final String CACHE_VARIABLE = "DEEPRL4FL_CACHE";

    private static final Pattern CUDA_LIBRARY = Pattern.compile("\\blib(cu|nv|nccl)\\w*\\.so");

    private NativeLibraries() {}

    static Path unpackOurs(String library) {
        try {
            return unpackFile(platform().fileOf(library));
        } catch (IOException | InvalidPathException e) {
            throw notUnpacked(e);
        }
    }

    /** A file of our jar for this platform. */
    static Path unpackFile(String name) throws IOException {
        return LibraryCache.ofThisUser()
                .fileOf(find("io/github/deeprl4fl/native/" + platform().classifier + "/" + name));
    }

    static void load(Path library, boolean isOwnLibtorch) {
        try {
            System.load(library.toString());
        } catch (UnsatisfiedLinkError e) {
            throw unavailable(explain(library, String.valueOf(e.getMessage()), isOwnLibtorch));
        }
    }

    static EngineException notUnpacked(Exception cause) {
        return unavailable("The native libraries could not be unpacked (" + cause + "). Set " + CACHE_VARIABLE
                + " to a folder that can be written to and has 500 MB free.");
    }

    /** A library that loads may still lack our function. */
    static String call(Supplier<String> nativeMethod) {
        try {
            return nativeMethod.get();
        } catch (UnsatisfiedLinkError e) {
            throw unavailable("The native library does not belong to this release. Install DeepRL4FL again.");
        }
    }

    static Path cacheFolder(Map<String, String> environment) {
        String chosen = environment.getOrDefault(CACHE_VARIABLE, "");
        if (!chosen.isBlank()) {
            return Path.of(chosen).toAbsolutePath();
        }
        Path caches = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
        if (caches.isAbsolute()) {
            return caches.resolve("deeprl4fl");
        }
        // In a container, a user without a passwd entry has "?" for user.home, and often a good HOME.
        Path home = Path.of(environment.getOrDefault("HOME", ""));
        if (!home.isAbsolute() || !Files.isDirectory(home)) {
            home = Path.of(System.getProperty("user.home"));
        }
        if (!home.isAbsolute()) {
            throw unavailable("This user has no home folder for the native libraries. Set " + CACHE_VARIABLE
                    + " to a folder that can be written to.");
        }
        return home.resolve(".cache/deeprl4fl");
    }

    static Platform platform() {
        return platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    static Platform platform(String system, String processor) {
        return Platform.of(system, processor)
                .orElseThrow(() -> unavailable("The native library has no build for " + system + " on " + processor
                        + ". Copy record.zip to Linux on x86-64, and run \"deeprl4fl rank\" there."));
    }

    static URL find(String resource) {
        URL url = NativeLibraries.class.getClassLoader().getResource(resource);
        if (url == null) {
            throw unavailable("The native library " + resource + " is not on the class path."
                    + " Install a release that has it; from source, run \"make install\".");
        }
        return url;
    }

    static String explain(Path library, String linkerMessage, boolean isOwnLibtorch) {
        String cause = linkerMessage.replace(library + ": ", "");
        boolean isSystemTooOld =
                Stream.of("GLIBC", "CXXABI", "ld-linux", "libstdc++").anyMatch(cause::contains);
        String remedy;
        if (isSystemTooOld && library.getFileName().toString().contains("deeprl4fl")) {
            remedy = "It was built on a newer system. Build it on this one, or run \"deeprl4fl rank\" on another.";
        } else if (CUDA_LIBRARY.matcher(cause).find()) {
            remedy = "Install CUDA with CUPTI, cuDNN and NCCL where the linker finds them, or use the device cpu.";
        } else if (cause.contains("failed to map segment") || cause.contains("Operation not permitted")) {
            remedy = "Its folder may be mounted noexec: set " + CACHE_VARIABLE + " to one that is not.";
        } else if (isOwnLibtorch) {
            remedy = OwnLibtorch.ADVICE;
        } else if (isSystemTooOld) {
            remedy = "The bundled libtorch needs glibc 2.35 and the libstdc++ of GCC 12. " + OwnLibtorch.ADVICE;
        } else {
            remedy = "Set " + CACHE_VARIABLE + " to another folder, or run \"deeprl4fl rank\" on another machine.";
        }
        return "The native library " + library + " would not load (" + cause + "). " + remedy;
    }

    static EngineException unavailable(String message) {
        return new EngineException(EngineException.UNAVAILABLE, message);
    }
}
