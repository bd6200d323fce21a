package io.github.deeprl4fl.driver.imports;

import com.gzoltar.core.AgentConfigs;
import com.gzoltar.core.instr.InstrumentationLevel;
import com.gzoltar.core.instr.pass.CoveragePass;
import com.gzoltar.core.runtime.Collector;
import com.gzoltar.core.runtime.ProbeGroup;
import io.github.deeprl4fl.launch.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.LoaderClassPath;

/** A .ser file has no line numbers: GZoltar recovers them by placing its probes in the same class files again. */
final class ProbeTables implements AutoCloseable {
    /** @param probes each as a row of spectra.csv */
    record Table(String hash, List<String> probes) {}

    private final List<URLClassLoader> projectFolders = new ArrayList<>();
    private final URLClassLoader everything;
    private final ClassPool types = new ClassPool();

    ProbeTables(Request request) {
        List<String> project = request.modules.stream()
                .flatMap(module -> module.classes.stream())
                .toList();
        project.forEach(folder -> projectFolders.add(finder(Stream.of(folder), null)));
        everything = finder(
                Stream.concat(project.stream(), request.suites.stream().flatMap(suite -> suite.classPath.stream())),
                ClassLoader.getPlatformClassLoader());
        types.appendClassPath(new LoaderClassPath(everything));
    }

    /** One for each of the project's classes of that name. */
    List<Table> of(String className) throws Exception {
        List<Table> tables = new ArrayList<>();
        for (URLClassLoader folder : projectFolders) {
            if (folder.findResource(className.replace('.', '/') + ".class") != null) {
                ClassPool pool = new ClassPool(types);
                pool.childFirstLookup = true;
                pool.appendClassPath(new LoaderClassPath(folder));
                tables.addAll(tablesOf(pool.get(className)));
            }
        }
        return tables;
    }

    /** GZoltar's collector is global. */
    private static synchronized List<Table> tablesOf(CtClass type) throws Exception {
        AgentConfigs configs = new AgentConfigs();
        configs.setInstrumentationLevel(InstrumentationLevel.NONE);
        try {
            new CoveragePass(configs).transform(type);
            List<Table> tables = new ArrayList<>();
            for (ProbeGroup group : Collector.instance().getSpectrum().getProbeGroups()) {
                List<String> probes = group.getProbes().stream()
                        .map(probe -> probe.getNode().getNameWithLineNumber())
                        .toList();
                tables.add(new Table(group.getHash(), probes));
            }
            return tables.isEmpty() ? List.of(new Table("", List.of())) : tables;
        } finally {
            Collector.restart();
        }
    }

    /** Only ever asked for resources, so no class of the project is loaded. */
    private static URLClassLoader finder(Stream<String> paths, ClassLoader parent) {
        return new URLClassLoader(paths.map(ProbeTables::url).toArray(URL[]::new), parent);
    }

    private static URL url(String path) {
        try {
            return Path.of(path).toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        everything.close();
        for (URLClassLoader folder : projectFolders) {
            folder.close();
        }
    }
}
