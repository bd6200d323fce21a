package io.github.deeprl4fl.agent;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import org.testng.IAlterSuiteListener;
import org.testng.ITestNGListener;
import org.testng.ITestNGMethod;
import org.testng.TestNG;
import org.testng.annotations.DataProvider;
import org.testng.xml.XmlSuite;

/** The calls that differ between TestNG's releases. Private fields are read only in old ones, which no longer change. */
final class TestNGReleases {
    /** From 6.12 on. */
    static final boolean ANNOUNCES_PROVIDERS = has("IDataProviderListener");

    private static final boolean LETS_SUITES_BE_ALTERED = has("IAlterSuiteListener");
    private static final boolean HAS_PARALLEL_MODES = has("xml.XmlSuite$ParallelMode");

    private TestNGReleases() {}

    private static boolean has(String type) {
        return ClassLoader.getSystemResource("org/testng/" + type.replace('.', '/') + ".class") != null;
    }

    static void addListener(TestNG testng, Object listener) {
        try {
            testng.addListener((ITestNGListener) listener);
        } catch (NoSuchMethodError takesAnyObject) {
            call(testng, "addListener", Object.class, listener);
        }
    }

    /** Comes after all other settings, since old releases then read their suite files. */
    static void alterSuites(TestNG testng, TestNGSuites suites) {
        if (LETS_SUITES_BE_ALTERED) {
            addListener(testng, new Altering(suites));
        } else {
            testng.initializeSuitesAndJarFile();
            suites.alter(TestNGReleases.<List<XmlSuite>>read(testng, "m_suites"));
        }
    }

    static void switchOffThreads(Object suiteOrTest) {
        if (HAS_PARALLEL_MODES) {
            call(suiteOrTest, "setParallel", XmlSuite.ParallelMode.class, XmlSuite.ParallelMode.NONE);
        } else {
            call(suiteOrTest, "setParallel", String.class, "false");
        }
    }

    static Method javaMethod(ITestNGMethod method) {
        try {
            return method.getConstructorOrMethod().getMethod();
        } catch (NoSuchMethodError testng5) {
            return read(method, "m_method");
        }
    }

    /** Null where one method stands for all the instances of its class. */
    static Object instance(ITestNGMethod method) {
        try {
            return method.getInstance();
        } catch (NoSuchMethodError sharedByInstances) {
            return null;
        }
    }

    static boolean leavesRowsOut(DataProvider provider) {
        try {
            return provider.indices().length > 0;
        } catch (NoSuchMethodError cannotYet) {
            return false;
        }
    }

    private static <T> void call(Object target, String method, Class<T> parameter, T argument) {
        try {
            target.getClass().getMethod(method, parameter).invoke(target, argument);
        } catch (ReflectiveOperationException e) {
            throw unknownRelease(e);
        }
    }

    @SuppressWarnings("unchecked")
    static <T> T read(Object owner, String field) {
        try {
            return (T) field(owner.getClass(), field).get(owner);
        } catch (ReflectiveOperationException e) {
            throw unknownRelease(e);
        }
    }

    static void write(Object owner, String field, Object value) {
        try {
            field(owner.getClass(), field).set(owner, value);
        } catch (ReflectiveOperationException e) {
            throw unknownRelease(e);
        }
    }

    private static Field field(Class<?> type, String name) throws NoSuchFieldException {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            if (type.getSuperclass() == null) {
                throw e;
            }
            return field(type.getSuperclass(), name);
        }
    }

    /** A class of its own, since old releases lack the interface. */
    private static final class Altering implements IAlterSuiteListener {
        private final TestNGSuites suites;

        Altering(TestNGSuites suites) {
            this.suites = suites;
        }

        @Override
        public void alter(List<XmlSuite> all) {
            suites.alter(all);
        }
    }

    private static IllegalStateException unknownRelease(ReflectiveOperationException e) {
        return new IllegalStateException("DeepRL4FL cannot run this release of TestNG", e);
    }
}
