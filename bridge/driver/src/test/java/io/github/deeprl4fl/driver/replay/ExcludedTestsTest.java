package io.github.deeprl4fl.driver.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.deeprl4fl.driver.testing.Captured;
import io.github.deeprl4fl.driver.testing.Fixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcludedTestsTest {
    private static final String PRICE = "public class Price { public static int pay(int total) { return total; } }";

    @TempDir
    Path root;

    @Test
    void on_junit_4_names_reach_rows_adapters_and_classes_that_cannot_start() throws Exception {
        Fixture fixture = Fixture.junit4(root)
                .main(PRICE)
                .test("""
                public class Outer {
                    public static class Inner {
                        public Inner(int unknown) {}
                        @Test public void never() {}
                    }
                }
                """)
                .test("""
                @RunWith(Parameterized.class)
                public class RowsTest {
                    @Parameterized.Parameters public static Object[] rows() { return new Object[] {1, 2}; }
                    @Parameterized.Parameter public int total;
                    @Test public void row() { assertEquals(0, Price.pay(total)); }
                }
                """)
                .test("""
                public class AllTests {
                    public static junit.framework.Test suite() {
                        junit.framework.TestSuite all = new junit.framework.TestSuite();
                        all.addTest(new junit.framework.JUnit4TestAdapter(Adapted.class));
                        return all;
                    }
                }
                """)
                .test("""
                public class Adapted {
                    @Test public void kept() {}
                    @Test public void named() {}
                    @Test @org.junit.experimental.categories.Category(List.class) public void live() {}
                }
                """)
                .compile()
                .results("Outer$Inner", "initializationError=failed");
        fixture.suite.excludeTags.add("java.util.List");
        fixture.suite.excludeTests.addAll(
                List.of("Outer$Inner.initializationError", "*.row[1]", "demo.Adapted.named()"));

        Captured captured = fixture.capture();

        assertThat(captured.outcomes()).containsOnlyKeys("RowsTest.row()[0]", "Adapted.kept()");
        assertThat(captured.leftOut()).isEmpty();
    }

    @Test
    void on_testng_an_excluded_test_does_not_run_for_those_that_depend_on_it() throws Exception {
        Fixture fixture = Fixture.testng(root).main(PRICE).test("""
                public class OrderTest {
                    @Test public void wrong() { assertEquals(Price.pay(100), 90); }
                    @Test public void charge() {}
                    @Test(dependsOnMethods = "charge") public void ship() {}
                    @Test(dependsOnMethods = "ship") public void deliver() {}
                    @Test(groups = "stock") public void local() {}
                    @Test(groups = {"stock", "network"}) public void remote() {}
                    @Test(dependsOnGroups = "stock") public void count() {}
                    @Test(dependsOnGroups = {"stock", "network"}) public void reorder() {}
                }
                """).test("""
                public class RefundTest {
                    @Test public void charge() {}
                    @Test(dependsOnMethods = "charge") public void refund() {}
                }
                """);
        Path suite = Files.writeString(root.resolve("testng.xml"), """
                <suite name="all"><test name="shop">
                  <classes><class name="demo.OrderTest"/><class name="demo.RefundTest"/></classes>
                </test></suite>
                """);
        fixture.suite.suiteFiles.add(suite.toString());
        fixture.suite.excludeTests.add("OrderTest.remote");
        fixture.suite.excludeTests.add("OrderTest.charge");

        assertThat(fixture.capture().outcomes())
                .containsOnlyKeys(
                        "OrderTest.wrong()",
                        "OrderTest.local()",
                        "OrderTest.count()",
                        "RefundTest.charge()",
                        "RefundTest.refund()");
    }
}
