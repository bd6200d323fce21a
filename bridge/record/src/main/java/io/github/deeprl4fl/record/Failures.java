package io.github.deeprl4fl.record;

import java.util.List;

/** Every distinct exception, once: thousands of mutants fail in the same few ways. */
public record Failures(List<Frame> frames, List<Failure> failures) {

    /** The file is a bare name, or null; the line is 0 where it is unknown. */
    public record Frame(String className, String method, String file, int line) {}

    /**
     * @param frames indexes into the frames, innermost first
     * @param cause the index of an earlier failure, or null
     */
    public record Failure(String type, String message, List<Integer> frames, Integer cause) {}
}
