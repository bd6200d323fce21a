package shop.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoneyTest {
    @Test
    void sums_are_exact() {
        assertEquals("0.30", Money.of("0.10").plus(Money.of("0.20")).toString());
    }

    @Test
    void a_fraction_of_a_cent_is_refused() {
        assertThrows(ArithmeticException.class, () -> Money.of("0.125"));
    }

    @ParameterizedTest
    @CsvSource({"10.00, 19, 1.90", "0.10, 5, 0.01", "0.09, 5, 0.00"})
    void a_percentage_rounds_half_up(String amount, int percent, String expected) {
        assertEquals(Money.of(expected), Money.of(amount).percent(percent));
    }
}
