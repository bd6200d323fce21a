package io.github.deeprl4fl.agent;

import java.util.ArrayList;
import java.util.List;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Factory;
import org.testng.annotations.Test;

/** Classes for the real TestNG to run. */
public final class TestNGSamples {
    /** The arguments of each row that ran. */
    static final List<String> ROWS_RUN = new ArrayList<>();

    private TestNGSamples() {}

    public static class Grouped {
        @Test(groups = "fast")
        public void fast() {}

        @Test(groups = {"fast", "db"})
        public void stored() {}

        @Test
        public void plain() {}
    }

    public static class Dependent {
        @Test(groups = "login")
        public void login() {}

        @Test(dependsOnGroups = "log.*")
        public void order() {}

        @Test(dependsOnMethods = "order")
        public void pay() {}

        @Test
        public void browse() {}
    }

    public static class Rows {
        @DataProvider
        public Object[][] letters() {
            return new Object[][] {{"a"}, {"b"}, {"c"}};
        }

        @Test(dataProvider = "letters")
        public void spell(String letter) {
            ROWS_RUN.add(letter);
        }
    }

    public static class SomeRows {
        @DataProvider(indices = {1, 2})
        public Object[][] letters() {
            return new Object[][] {{"a"}, {"b"}, {"c"}};
        }

        @Test(dataProvider = "letters")
        public void spell(String letter) {
            ROWS_RUN.add(letter);
        }
    }

    public static class Made {
        private final String letter;

        @Factory(dataProvider = "letters")
        public Made(String letter) {
            this.letter = letter;
        }

        @DataProvider
        public static Object[][] letters() {
            return new Object[][] {{"a"}, {"b"}, {"c"}};
        }

        @Test
        public void spell() {
            ROWS_RUN.add(letter);
        }
    }
}
