package io.github.deeprl4fl.agent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.testng.xml.XmlClass;
import org.testng.xml.XmlPackage;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

/**
 * Cuts TestNG's suites down to one class, and to one thread. Parameters, groups and listeners stay, and so do the
 * classes that set up the whole suite.
 */
final class TestNGSuites {
    private final String launched;
    private final Map<String, List<String>> suiteHooks;
    private final boolean withAllClasses;
    private final Set<String> supportClasses = new HashSet<>();

    TestNGSuites(String launched, Map<String, List<String>> suiteHooks, boolean withAllClasses) {
        this.launched = launched;
        this.suiteHooks = suiteHooks;
        this.withAllClasses = withAllClasses;
    }

    /** What a build without suite files runs. */
    XmlSuite ofAllClasses() {
        XmlSuite suite = new XmlSuite();
        XmlTest test = new XmlTest(suite);
        test.setName("tests");
        for (String className : suiteHooks.keySet()) {
            test.getXmlClasses()
                    .add(new XmlClass(className, test.getXmlClasses().size(), false));
        }
        return suite;
    }

    /** Whether the class is there only because the launched one may need it. */
    boolean isSupportClass(String className) {
        return supportClasses.contains(className);
    }

    void alter(List<XmlSuite> suites) {
        for (XmlSuite suite : suites) {
            alter(suite.getChildSuites());
            TestNGReleases.switchOffThreads(suite);
            suite.setDataProviderThreadCount(1);
            suite.getTests().forEach(test -> listClasses(test, suite.getXmlPackages()));
            suite.setXmlPackages(new ArrayList<>());
            if (suite.getTests().stream().anyMatch(this::hasLaunchedClass)) {
                cutDown(suite);
            } else {
                suite.getTests().clear();
            }
        }
    }

    private static void listClasses(XmlTest test, List<XmlPackage> packagesOfSuite) {
        List<XmlClass> classes = new ArrayList<>(test.getXmlClasses());
        test.getXmlPackages().forEach(named -> classes.addAll(named.getXmlClasses()));
        packagesOfSuite.forEach(named -> classes.addAll(named.getXmlClasses()));
        test.setXmlPackages(new ArrayList<>());
        test.setXmlClasses(classes);
        TestNGReleases.switchOffThreads(test);
    }

    private boolean hasLaunchedClass(XmlTest test) {
        return test.getXmlClasses().stream().anyMatch(type -> type.getName().equals(launched));
    }

    private void cutDown(XmlSuite suite) {
        Set<String> hooksOfSuite = new HashSet<>();
        for (XmlTest test : suite.getTests()) {
            if (hasLaunchedClass(test)) {
                Set<String> hooks = new HashSet<>(hooksOf(launched));
                keepNeeded(test, hooks, withAllClasses);
                hooksOfSuite.addAll(hooks);
            }
        }
        for (XmlTest test : suite.getTests()) {
            if (!hasLaunchedClass(test)) {
                keepNeeded(test, hooksOfSuite, false);
            }
        }
        suite.getTests().removeIf(test -> test.getXmlClasses().isEmpty());
    }

    /** Of the many classes that inherit one hook, one is enough to run it. */
    private void keepNeeded(XmlTest test, Set<String> hooks, boolean all) {
        List<XmlClass> kept = new ArrayList<>();
        for (XmlClass type : test.getXmlClasses()) {
            if (type.getName().equals(launched)) {
                kept.add(type);
            } else if (hooks.addAll(hooksOf(type.getName())) || all) {
                kept.add(type);
                supportClasses.add(type.getName());
            }
        }
        test.setXmlClasses(kept);
    }

    private List<String> hooksOf(String className) {
        return suiteHooks.getOrDefault(className, Collections.emptyList());
    }
}
