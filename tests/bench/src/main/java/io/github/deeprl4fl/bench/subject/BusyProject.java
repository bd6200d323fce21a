package io.github.deeprl4fl.bench.subject;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A project whose only test fails after a chosen number of lines have run, with calls, new objects, an array and a map. */
public final class BusyProject {
    private static final int LINES_A_ROUND = 10;

    private static final String MAIN = """
            package shop;

            import java.util.HashMap;
            import java.util.Map;

            class Ledger {
                private final long[] byDay = new long[365];
                private final Map<Integer, Sale> latest = new HashMap<>();
                private long total;

                record Sale(int day, long cents) {}

                long book(int sales) {
                    for (int number = 0; number < sales; number++) {
                        add(new Sale(number % 365, number % 97));
                    }
                    return total + byDay[1] + latest.get(0).cents();
                }

                private void add(Sale sale) {
                    int day = sale.day();
                    byDay[day] += sale.cents();
                    if (day % 7 == 0) {
                        latest.put(day, sale);
                    }
                    total += byDay[day] % 3;
                }
            }
            """;

    private BusyProject() {}

    /** Returns it after its red build. */
    public static Subject of(long lines, Path folder) throws IOException {
        Subject.delete(folder);
        Subject subject = new Subject(String.format(Locale.ROOT, "%,d lines run", lines), folder, List.of());
        subject.write("pom.xml", MainCode.resource("pom"));
        subject.write("src/main/java/shop/Ledger.java", MAIN);
        subject.write("src/test/java/shop/LedgerTest.java", """
                package shop;

                class LedgerTest {
                    @org.junit.jupiter.api.Test
                    void books() {
                        org.junit.jupiter.api.Assertions.assertEquals(-1, new Ledger().book(%d));
                    }
                }
                """.formatted(lines / LINES_A_ROUND));
        return Subject.build(subject.name(), folder, List.of());
    }

    /** As the build measured it, with no probes. */
    public static double secondsOfTest(Subject subject) throws IOException {
        String results = Files.readString(subject.root().resolve("target/surefire-reports/TEST-shop.LedgerTest.xml"));
        return Double.parseDouble(results.replaceFirst("(?s).*<testcase [^>]*time=\"([\\d.]+)\".*", "$1"));
    }
}
