package shop.pricing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

public final class Cart {
    private final Map<Product, Integer> quantities = new LinkedHashMap<>();

    public Cart add(Product product, int quantity) {
        if (quantity <= 0) {
            throw new IllegalArgumentException("Cannot add " + quantity + " of " + product.name());
        }
        quantities.merge(product, quantity, Integer::sum);
        return this;
    }

    public Map<Product, Integer> quantities() {
        return Collections.unmodifiableMap(quantities);
    }

    public int grams() {
        int grams = 0;
        for (Map.Entry<Product, Integer> line : quantities.entrySet()) {
            grams += line.getKey().grams() * line.getValue();
        }
        return grams;
    }
}
