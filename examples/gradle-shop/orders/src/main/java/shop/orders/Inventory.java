package shop.orders;

import java.util.HashMap;
import java.util.Map;
import shop.pricing.Cart;
import shop.pricing.Product;

public final class Inventory {
    private final Map<Product, Integer> stock = new HashMap<>();

    public Inventory receive(Product product, int quantity) {
        stock.merge(product, quantity, Integer::sum);
        return this;
    }

    public int available(Product product) {
        return stock.getOrDefault(product, 0);
    }

    /** Takes the whole cart or nothing. */
    public void reserve(Cart cart) {
        for (Map.Entry<Product, Integer> line : cart.quantities().entrySet()) {
            if (available(line.getKey()) < line.getValue()) {
                throw new IllegalStateException("Out of stock: " + line.getKey().name());
            }
        }
        cart.quantities().forEach((product, quantity) -> stock.merge(product, -quantity, Integer::sum));
    }
}
