package io.github.deeprl4fl.engine;

import java.nio.file.Path;
import java.util.List;

/**
 * The files of one copy of libtorch. Each follows those it needs, so that the linker finds them loaded and never takes
 * the system's own.
 *
 * @param cuda empty for a CPU build. No symbol of ours refers to these, so only loading them by name brings CUDA
 */
record Libtorch(List<Path> cpu, List<Path> cuda) {}
