package io.github.deeprl4fl.driver.engine;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds our library and libtorch on the class path, unpacks them and loads them. */
final class NativeLibraries {
    static final String CACHE_VARIABLE = "DEEPRL4FL_CACHE";

    private static final String PLATFORM = "linux-x86_64";
    private static final String OPENBLAS = "org/bytedeco/openblas/" + PLATFORM + "/";
    private static final String TORCH = "org/bytedeco/pytorch/" + PLATFORM + "/";
    private static final String TORCH_CUDA = "org/bytedeco/pytorch/" + PLATFORM + "-gpu/";
    private static final String OURS = "io/github/deeprl4fl/native/" + PLATFORM + "/libdeeprl4fl_jni.so";

    private static final Pattern CUDA_LIBRARY = Pattern.compile("\\blib(cu|nv|nccl)\\w*\\.so");

    private static List<Path> unpacked;
    private static boolean loaded;

    private NativeLibraries() {}

    static synchronized void load() {
        if (loaded) {
            return;
        }
        for (Path library : unpack()) {
            try {
                System.load(library.toString());
            } catch (UnsatisfiedLinkError e) {
                throw unavailable(explain(library, String.valueOf(e.getMessage())));
            }
        }
        loaded = true;
    }

    static synchronized List<Path> unpack() {
        if (unpacked == null) {
            requireSupported(System.getProperty("os.name"), System.getProperty("os.arch"));
            List<URL> resources = loadOrder(resource(TORCH_CUDA + "libtorch_cuda.so") != null).stream()
                    .map(NativeLibraries::find)
                    .toList();
            try {
                unpacked = unpack(resources, cacheFolder(System.getenv()));
            } catch (IOException | InvalidPathException e) {
                throw unavailable("The native libraries could not be unpacked (" + e + "). Set " + CACHE_VARIABLE
                        + " to a folder that can be written to and has 500 MB free.");
            }
        }
        return unpacked;
    }

    private static List<Path> unpack(List<URL> resources, Path folder) throws IOException {
        LibraryCache cache = new LibraryCache(folder.resolve("native"));
        List<Path> files = new ArrayList<>();
        for (URL resource : resources) {
            files.add(cache.fileOf(resource));
        }
        return files;
    }

    /** Each follows those it needs, so that the linker finds them loaded and never takes the system's own copies. */
    static List<String> loadOrder(boolean cuda) {
        String torch = cuda ? TORCH_CUDA : TORCH;
        List<String> order = new ArrayList<>(List.of(
                OPENBLAS + "libquadmath.so.0",
                OPENBLAS + "libgfortran.so.5",
                OPENBLAS + "libopenblas.so.0",
                torch + "libgomp.so.1",
                torch + "libc10.so",
                torch + "libtorch_cpu.so"));
        if (cuda) {
            order.addAll(List.of(torch + "libc10_cuda.so", torch + "libtorch_cuda.so"));
        }
        order.addAll(List.of(torch + "libtorch.so", OURS));
        return order;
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

    static void requireSupported(String system, String processor) {
        if (!system.equals("Linux") || !List.of("amd64", "x86_64").contains(processor)) {
            throw unavailable("The native library is built for Linux on x86-64, and this is " + system + " on "
                    + processor + ". Copy record.zip to such a machine and run \"deeprl4fl rank\" there.");
        }
    }

    private static URL resource(String name) {
        return NativeLibraries.class.getClassLoader().getResource(name);
    }

    private static URL find(String resource) {
        URL url = resource(resource);
        if (url == null) {
            throw unavailable("The native library " + Path.of(resource).getFileName()
                    + " is not on the class path. Install DeepRL4FL again; from source, run \"make install\".");
        }
        return url;
    }

    static String explain(Path library, String linkerMessage) {
        String cause = linkerMessage.replace(library + ": ", "");
        String remedy;
        if (cause.contains("GLIBC")
                || cause.contains("CXXABI")
                || cause.contains("ld-linux")
                || cause.contains("libstdc++")) {
            remedy = "It needs glibc 2.35 and the libstdc++ of GCC 12 or later, as in Ubuntu 22.04 or Debian 12.";
        } else if (CUDA_LIBRARY.matcher(cause).find()) {
            remedy = "Install CUDA 13 and cuDNN where the linker finds them, or use the device cpu.";
        } else if (cause.contains("failed to map segment") || cause.contains("Operation not permitted")) {
            remedy = "Its folder may be mounted noexec: set " + CACHE_VARIABLE + " to one that is not.";
        } else {
            remedy = "Delete that file to have it unpacked again, or set " + CACHE_VARIABLE + " to another folder.";
        }
        return "The native library " + library + " would not load (" + cause + "). " + remedy;
    }

    private static EngineException unavailable(String message) {
        return new EngineException(EngineException.UNAVAILABLE, message);
    }
}
