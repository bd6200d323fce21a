package io.github.deeprl4fl.launch;

import java.util.Arrays;
import java.util.Optional;

/** The systems that the native library is built for. */
public enum Platform {
    LINUX("Linux", "amd64|x86_64", "linux-x86_64", "lib%s.so"),
    LINUX_ARM("Linux", "aarch64", "linux-arm64", "lib%s.so"),
    MACOS("Mac OS X", "aarch64", "macosx-arm64", "lib%s.dylib"),
    WINDOWS("Windows", "amd64|x86_64", "windows-x86_64", "%s.dll");

    /** Of our jar and of libtorch's. */
    public final String classifier;

    private final String system;
    private final String processors;
    private final String fileNames;

    Platform(String system, String processors, String classifier, String fileNames) {
        this.system = system;
        this.processors = processors;
        this.classifier = classifier;
        this.fileNames = fileNames;
    }

    /** Takes the properties {@code os.name} and {@code os.arch}. */
    public static Optional<Platform> of(String system, String processor) {
        return Arrays.stream(values())
                .filter(platform -> system.startsWith(platform.system) && processor.matches(platform.processors))
                .findFirst();
    }

    public boolean hasLibtorchJar() {
        return this != LINUX_ARM;
    }

    public boolean hasCudaJar() {
        return this == LINUX;
    }

    public String fileOf(String library) {
        return String.format(fileNames, library);
    }
}
