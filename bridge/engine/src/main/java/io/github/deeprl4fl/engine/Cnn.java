package io.github.deeprl4fl.engine;

import io.github.deeprl4fl.launch.Platform;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** The native library with the CNN, and the libtorch beneath it. It is called like the {@link Core}. */
public final class Cnn {
    private static Device device = Device.AUTO;
    private static Path ownLibtorch;
    private static boolean loaded;

    private record Unpacked(
            BundledLibtorch bundled, Libtorch libtorch, Optional<Libtorch> earlierCudaBuild, Path ours) {}

    private Cnn() {}

    /**
     * A process can load only one libtorch, so this changes nothing after the first request.
     *
     * @param libtorch null for the bundled one
     */
    public static synchronized void choose(Device chosen, Path libtorch) {
        device = chosen;
        ownLibtorch = libtorch;
    }

    /** For work that is lost without the library. */
    public static synchronized void require() {
        if (loaded) {
            return;
        }
        Unpacked files = unpacked();
        Libtorch libtorch = files.earlierCudaBuild().orElse(files.libtorch());
        for (int index = 0; index < libtorch.cpu().size(); index++) {
            try {
                load(libtorch.cpu().get(index));
            } catch (EngineException e) {
                if (libtorch == files.libtorch() || device == Device.CUDA) {
                    throw e;
                }
                // CUDA has gone since. Both builds list the same files, and those loaded so far serve either.
                libtorch = files.libtorch();
                load(libtorch.cpu().get(index));
            }
        }
        if (loadCuda(libtorch) && ownLibtorch == null) {
            files.bundled().remember(libtorch);
        }
        load(files.ours());
        loaded = true;
    }

    private static boolean loadCuda(Libtorch libtorch) {
        if (device == Device.CPU || libtorch.cuda().isEmpty()) {
            return false;
        }
        try {
            libtorch.cuda().forEach(Cnn::load);
            return true;
        } catch (EngineException e) {
            if (device == Device.CUDA) {
                throw e;
            }
            return false;
        }
    }

    private static void load(Path library) {
        NativeLibraries.load(library, ownLibtorch != null);
    }

    /** Unpacks the libraries without loading them, so that a first run can do it while the tests run. */
    public static synchronized void prepare() {
        try {
            unpacked();
        } catch (EngineException reportedByTheFirstRequest) {
            return;
        }
    }

    private static Unpacked unpacked() {
        Platform platform = NativeLibraries.platform();
        try {
            LibraryCache cache = LibraryCache.ofThisUser();
            BundledLibtorch bundled = new BundledLibtorch(platform, cache);
            Libtorch libtorch = ownLibtorch != null ? OwnLibtorch.in(ownLibtorch, platform) : bundled.unpack();
            boolean mayUseEarlier = ownLibtorch == null && libtorch.cuda().isEmpty() && device != Device.CPU;
            return new Unpacked(
                    bundled,
                    libtorch,
                    mayUseEarlier ? bundled.rememberedCudaBuild() : Optional.empty(),
                    NativeLibraries.unpackOurs("deeprl4fl_cnn"));
        } catch (IOException | InvalidPathException e) {
            throw NativeLibraries.notUnpacked(e);
        }
    }

    public static String send(String requestJson) {
        require();
        return NativeLibraries.call(() -> call(requestJson));
    }

    private static native String call(String requestJson);
}
