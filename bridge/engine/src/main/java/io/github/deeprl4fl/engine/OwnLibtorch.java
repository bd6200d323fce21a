package io.github.deeprl4fl.engine;

import io.github.deeprl4fl.launch.DriverArtifacts;
import io.github.deeprl4fl.launch.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The libtorch in a folder that the user names: an unpacked download, or the torch package of a Python installation. */
final class OwnLibtorch {
    private static final String VERSION = DriverArtifacts.libtorchVersion();
    static final String ADVICE = "Set the option libtorch to the folder of your own libtorch " + VERSION
            + ", such as the torch folder that \"pip install torch==" + VERSION + "\" makes.";

    private static final Pattern DECLARED_VERSION = Pattern.compile("define TORCH_VERSION[\\s\\\\]+\"([\\d.]+)");

    private OwnLibtorch() {}

    static Stream<String> cpuFiles(Platform platform) {
        // Only Apple's linker keeps the link to the third, which is empty.
        return Stream.of("c10", "torch_cpu", "torch")
                .limit(platform == Platform.MACOS ? 3 : 2)
                .map(platform::fileOf);
    }

    static Libtorch in(Path named, Platform platform) throws IOException {
        Path folder = Files.isDirectory(named.resolve("lib")) ? named.resolve("lib") : named;
        List<Path> cpu = cpuFiles(platform).map(folder::resolve).toList();
        for (Path file : cpu) {
            if (!Files.isRegularFile(file)) {
                throw NativeLibraries.unavailable(folder + " has no " + file.getFileName() + ". " + ADVICE);
            }
        }
        checkVersion(folder);
        Stream<Path> cuda =
                Stream.of("c10_cuda", "torch_cuda").map(platform::fileOf).map(folder::resolve);
        return new Libtorch(cpu, cuda.filter(Files::isRegularFile).toList());
    }

    /** Another version may well load, and then crash. */
    private static void checkVersion(Path folder) throws IOException {
        for (String header : List.of("headeronly/version.h", "csrc/api/include/torch/version.h")) {
            Path file = folder.resolveSibling("include/torch/" + header);
            Matcher declared = DECLARED_VERSION.matcher(Files.isRegularFile(file) ? Files.readString(file) : "");
            if (declared.find() && !declared.group(1).equals(VERSION)) {
                throw NativeLibraries.unavailable(folder + " holds libtorch " + declared.group(1) + ". " + ADVICE);
            }
        }
    }
}
