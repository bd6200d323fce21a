package io.github.deeprl4fl.e2e;

import io.github.deeprl4fl.e2e.harness.Sandbox;
import io.github.deeprl4fl.e2e.harness.SharedRun;
import java.io.IOException;

/** The fixture whose fault is in {@code core}, and whose one failing test is a row in {@code app}. */
final class Modules {
    static final String FIXTURE = "modules";
    static final String DISCOUNT = "core/src/main/java/core/Discount.java";
    static final String DISCOUNT_TEST = "core/src/test/java/core/DiscountTest.java";
    static final String TILL = "app/src/main/java/app/Till.java";
    static final String TILL_TEST = "app/src/test/java/app/TillTest.java";

    /** With the default options, and no test run before. On a JDK that warns of native code unless told of it. */
    static final SharedRun COLD = new SharedRun(FIXTURE, build -> {
        build.project.environment.put("DEEPRL4FL_JAVA_HOME", System.getenv("DEEPRL4FL_JDK25"));
        return build.localize().succeeds();
    });

    private Modules() {}

    static void fix(Sandbox project) throws IOException {
        project.replace(DISCOUNT, "100 / 20", "100 / 10");
    }

    /** Puts a statement at the start of the test in {@code core}. */
    static void startCoreTestWith(String statement, Sandbox project) throws IOException {
        project.replace(DISCOUNT_TEST, "discount() {", "discount() throws Exception {" + statement);
    }
}
