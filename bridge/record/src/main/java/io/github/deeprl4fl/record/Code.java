package io.github.deeprl4fl.record;

import com.google.gson.annotations.SerializedName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The files and methods that the rest of the record points into. */
public record Code(List<SourceFile> files, List<Method> methods) {

    /**
     * @param lines the executable line numbers, ascending; counted through all files, they give the line ids
     * @param text null where no failing test ran the file, or its source was not found
     */
    public record SourceFile(String path, Role role, int[] lines, String text) {}

    public enum Role {
        @SerializedName("main")
        MAIN,
        @SerializedName("test")
        TEST
    }

    /** A method as compiled, so a lambda or an initializer is one of its own. */
    public record Method(int file, String className, String name, String descriptor, LineSet lines) {}

    public record Line(int file, int number) {}

    /** The lines, indexed by id. */
    public List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        for (int index = 0; index < files.size(); index++) {
            int file = index;
            Arrays.stream(files.get(file).lines()).forEach(number -> lines.add(new Line(file, number)));
        }
        return lines;
    }
}
