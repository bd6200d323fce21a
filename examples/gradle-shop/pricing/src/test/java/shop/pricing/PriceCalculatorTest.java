package shop.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceCalculatorTest {
    private static final Product PEN = new Product("Pen", Money.of("2.00"), 10);

    private final PriceCalculator prices = new PriceCalculator(VolumeDiscount.standard(), 20);

    @ParameterizedTest
    @CsvSource({"3, 0.00", "20, 2.00", "100, 24.00"})
    void larger_quantities_save_more(int quantity, String savings) {
        assertEquals(
                Money.of(savings),
                prices.quote(new Cart().add(PEN, quantity), Coupon.NONE).savings());
    }

    @Test
    void tax_is_due_on_the_price_after_the_coupon() {
        Coupon coupon = new Coupon(Money.of("3.00"), Money.of("8.00"));

        assertEquals(
                Money.of("6.00"), prices.quote(new Cart().add(PEN, 4), coupon).total());
    }

    @Test
    void a_coupon_needs_its_minimum_spend() {
        Coupon coupon = new Coupon(Money.of("3.00"), Money.of("8.00"));

        assertEquals(Money.ZERO, prices.quote(new Cart().add(PEN, 3), coupon).savings());
    }

    @Test
    void a_coupon_never_pays_out() {
        Coupon coupon = new Coupon(Money.of("25.00"), Money.ZERO);

        assertEquals(Money.ZERO, prices.quote(new Cart().add(PEN, 1), coupon).total());
    }
}
