package shop.orders;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shop.pricing.Money;

class ShippingTest {
    @ParameterizedTest
    @CsvSource({"200, 20.00, 4.90", "1000, 20.00, 4.90", "1001, 20.00, 6.10", "9000, 100.00, 0.00"})
    void the_cost_follows_weight_and_value(int grams, String goods, String expected) {
        assertEquals(Money.of(expected), Shipping.cost(grams, Money.of(goods)));
    }
}
