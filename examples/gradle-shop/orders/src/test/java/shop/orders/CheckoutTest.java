package shop.orders;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import shop.pricing.Cart;
import shop.pricing.Coupon;
import shop.pricing.Money;
import shop.pricing.PriceCalculator;
import shop.pricing.Product;
import shop.pricing.VolumeDiscount;

class CheckoutTest {
    private static final Product NOTEBOOK = new Product("Notebook", Money.of("6.00"), 250);
    private static final Product LAMP = new Product("Desk lamp", Money.of("45.00"), 1400);

    private final Inventory inventory = new Inventory().receive(NOTEBOOK, 80).receive(LAMP, 2);
    private final Checkout checkout = new Checkout(inventory, new PriceCalculator(VolumeDiscount.standard(), 20));

    @Test
    void a_small_order_pays_tax_and_shipping() {
        assertEquals(Money.of("19.30"), place(new Cart().add(NOTEBOOK, 2)).amountDue());
    }

    @Test
    void a_large_order_ships_free() {
        assertEquals(Money.of("108.00"), place(new Cart().add(LAMP, 2)).amountDue());
    }

    @Test
    void a_product_added_twice_is_priced_as_one_line() {
        Cart cart = new Cart().add(NOTEBOOK, 4).add(NOTEBOOK, 6);

        assertEquals(Money.of("75.70"), place(cart).amountDue());
    }

    @Test
    void an_order_lowers_the_stock() {
        place(new Cart().add(NOTEBOOK, 30));

        assertEquals(50, inventory.available(NOTEBOOK));
    }

    @Test
    void an_order_that_cannot_be_filled_takes_nothing() {
        assertThrows(
                IllegalStateException.class,
                () -> place(new Cart().add(NOTEBOOK, 1).add(LAMP, 3)));

        assertEquals(80, inventory.available(NOTEBOOK));
    }

    @Test
    void an_empty_cart_is_refused() {
        assertThrows(IllegalArgumentException.class, () -> place(new Cart()));
    }

    private Order place(Cart cart) {
        return checkout.place(cart, Coupon.NONE);
    }
}
