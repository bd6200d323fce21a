package io.github.deeprl4fl.engine;

import io.github.deeprl4fl.launch.DriverArtifacts;
import io.github.deeprl4fl.launch.Platform;
import io.github.deeprl4fl.record.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The libtorch that comes in Maven jars. */
record BundledLibtorch(Platform platform, LibraryCache cache) {
    private static final String CUDA_FOLDER = "org/bytedeco/pytorch/linux-x86_64-gpu/";
    private static final List<String> CUDA = List.of(CUDA_FOLDER + "libc10_cuda.so", CUDA_FOLDER + "libtorch_cuda.so");

    Libtorch unpack() throws IOException {
        boolean cuda = platform.hasCudaJar() && getClass().getClassLoader().getResource(CUDA.get(0)) != null;
        return new Libtorch(unpack(cpuResources(platform, cuda)), unpack(cuda ? CUDA : List.of()));
    }

    private List<Path> unpack(List<String> resources) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String resource : resources) {
            files.add(cache.fileOf(NativeLibraries.find(resource)));
        }
        return files;
    }

    static List<String> cpuResources(Platform platform, boolean ofCudaBuild) {
        String blas = "org/bytedeco/openblas/" + platform.classifier + "/";
        String torch = ofCudaBuild ? CUDA_FOLDER : "org/bytedeco/pytorch/" + platform.classifier + "/";
        List<String> beneath = switch (platform) {
            case LINUX ->
                List.of(
                        blas + "libquadmath.so.0",
                        blas + "libgfortran.so.5",
                        blas + "libopenblas.so.0",
                        torch + "libgomp.so.1");
            case MACOS -> List.of(blas + "libopenblas.0.dylib", torch + "libiomp5.dylib");
            case WINDOWS -> List.of(blas + "libopenblas.dll");
            case LINUX_ARM ->
                throw NativeLibraries.unavailable("No libtorch is bundled for Linux on Arm. " + OwnLibtorch.ADVICE);
        };
        return Stream.concat(beneath.stream(), OwnLibtorch.cpuFiles(platform).map(file -> torch + file))
                .toList();
    }

    /** Lets later runs find a CUDA build that is not on their class path. */
    void remember(Libtorch cudaBuild) {
        String list = Stream.concat(cudaBuild.cpu().stream(), cudaBuild.cuda().stream())
                .map(Path::toString)
                .collect(Collectors.joining("\n"));
        try {
            AtomicFile.write(memory(), out -> out.write(list.getBytes(StandardCharsets.UTF_8)));
        } catch (IOException readOnlyCache) {
            // This run needs no note.
        }
    }

    /** Its jar is not at hand, so a build with a damaged file is passed over until a run that has the jar mends it. */
    Optional<Libtorch> rememberedCudaBuild() {
        List<Path> files;
        try {
            files = Files.readAllLines(memory()).stream().map(Path::of).toList();
        } catch (IOException | InvalidPathException missingOrDamaged) {
            return Optional.empty();
        }
        int cpu = files.size() - CUDA.size();
        return cpu > 0 && files.stream().allMatch(cache::isIntact)
                ? Optional.of(new Libtorch(files.subList(0, cpu), files.subList(cpu, files.size())))
                : Optional.empty();
    }

    private Path memory() {
        return cache.folder().resolve("cuda-" + DriverArtifacts.libtorchVersion() + ".txt");
    }
}
