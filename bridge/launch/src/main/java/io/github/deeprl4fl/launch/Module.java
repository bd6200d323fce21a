package io.github.deeprl4fl.launch;

import java.io.Serializable;
import java.util.ArrayList;

/** One project of the build. Its classes are the code that can be ranked. */
public final class Module implements Serializable {
    private static final long serialVersionUID = 1L;

    public String name;
    public ArrayList<String> sources = new ArrayList<>();
    public ArrayList<String> testSources = new ArrayList<>();

    /** Folders of compiled main classes, even where the tests see them through a jar. */
    public ArrayList<String> classes = new ArrayList<>();

    /** The charset of the sources, or null where the build names none. */
    public String encoding;
}
