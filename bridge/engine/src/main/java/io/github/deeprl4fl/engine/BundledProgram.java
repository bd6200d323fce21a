package io.github.deeprl4fl.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A program that comes in the jar of the native library. */
public final class BundledProgram {
    private BundledProgram() {}

    /** Into the cache, since the temporary folder often allows no programs. Throws {@link EngineException} if there is none. */
    public static Path unpack(String name) throws IOException {
        Path program = NativeLibraries.unpackFile(name);
        if (!Files.isExecutable(program) && !program.toFile().setExecutable(true, false)) {
            throw new IOException(program + " cannot be made executable");
        }
        return program;
    }
}
