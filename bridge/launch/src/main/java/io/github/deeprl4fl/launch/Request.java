package io.github.deeprl4fl.launch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A build as a front end describes it to the driver. Every path is absolute, and need not exist. */
public final class Request {
    /** Files in the record and the report are relative to this folder. */
    public String root;

    /** {@code gradle} or {@code maven}, for the command that reruns the failing tests; else null. */
    public String tool;

    /** The profiles and properties on the build's command line, such as {@code -Pci} and {@code -Dregion=eu}. */
    public List<String> arguments = new ArrayList<>();

    /** Null where no build tool is running. */
    public Invocation invocation;

    /** Where the record and the report go. */
    public String out;

    /** Whether the build tool was told to be quiet, so that no answer is printed before the summary. */
    public boolean quiet;

    /** Only the options that the user set, as typed: their defaults and checks live in the driver. */
    public Map<String, String> options = new LinkedHashMap<>();

    public List<Module> modules = new ArrayList<>();
    public List<Suite> suites = new ArrayList<>();
}
