package shop.orders;

import shop.pricing.Cart;
import shop.pricing.Coupon;
import shop.pricing.PriceCalculator;
import shop.pricing.Quote;

public final class Checkout {
    private final Inventory inventory;
    private final PriceCalculator prices;
    private int lastNumber;

    public Checkout(Inventory inventory, PriceCalculator prices) {
        this.inventory = inventory;
        this.prices = prices;
    }

    public Order place(Cart cart, Coupon coupon) {
        if (cart.quantities().isEmpty()) {
            throw new IllegalArgumentException("The cart is empty");
        }
        inventory.reserve(cart);
        Quote quote = prices.quote(cart, coupon);
        return new Order(++lastNumber, quote, Shipping.cost(cart.grams(), quote.total()));
    }
}
