package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.codehaus.plexus.languages.java.jpms.JavaModuleDescriptor;
import org.codehaus.plexus.languages.java.jpms.LocationManager;
import org.codehaus.plexus.languages.java.jpms.ResolvePathRequest;
import org.codehaus.plexus.languages.java.jpms.ResolvePathsRequest;

/** Surefire's module path, worked out with the library that Surefire uses for it. */
final class SurefireModules {
    private SurefireModules() {}

    static boolean isModule(String classes) {
        return new File(classes, "module-info.class").isFile();
    }

    /** For tests with a descriptor of their own. The launcher comes later, and stays on the class path. */
    static void useTestModule(Suite suite) {
        suite.modulePath.addAll(suite.classPath);
        if ("platform".equals(suite.framework)) {
            suite.jvmArgs.add("--add-opens=org.junit.platform.commons/org.junit.platform.commons.util=ALL-UNNAMED");
            suite.jvmArgs.add("--add-opens=org.junit.platform.commons/org.junit.platform.commons.logging=ALL-UNNAMED");
        }
    }

    /** @param access {@code opens} or {@code exports}: what the test framework gets of the tests' packages */
    static void patchMainModule(Suite suite, String classes, String tests, String access)
            throws MojoExecutionException {
        try {
            LocationManager locations = new LocationManager();
            JavaModuleDescriptor module =
                    locations.resolvePath(ResolvePathRequest.ofString(classes)).getModuleDescriptor();
            List<String> entries = new ArrayList<>(suite.classPath);
            entries.removeIf(entry -> !new File(entry).exists());
            ResolvePathsRequest<String> request = ResolvePathsRequest.ofStrings(entries)
                    .setIncludeAllProviders(true)
                    .setIncludeStatic(true)
                    .setModuleDescriptor(module);
            suite.modulePath.addAll(
                    locations.resolvePaths(request).getModulepathElements().keySet());
            suite.jvmArgs.add("--patch-module=" + module.name() + "=" + tests);
            suite.jvmArgs.add("--add-reads=" + module.name() + "=ALL-UNNAMED");
            for (String name : packagesIn(Paths.get(tests))) {
                suite.jvmArgs.add("--add-" + access + "=" + module.name() + "/" + name + "=ALL-UNNAMED");
            }
        } catch (IOException e) {
            throw new MojoExecutionException("Could not read the module in " + classes + ". Compile it again.", e);
        }
    }

    private static Set<String> packagesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".class"))
                    .map(file -> folder.relativize(file.getParent()).toString().replace(File.separatorChar, '.'))
                    .filter(name -> !name.isEmpty() && !name.contains("-"))
                    .collect(Collectors.toCollection(TreeSet::new));
        }
    }
}
