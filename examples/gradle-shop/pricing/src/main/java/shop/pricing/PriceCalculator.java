package shop.pricing;

import java.util.Map;

/** Takes off volume discounts, then the coupon, and adds tax on what is left. */
public final class PriceCalculator {
    private final VolumeDiscount discount;
    private final int taxPercent;

    public PriceCalculator(VolumeDiscount discount, int taxPercent) {
        this.discount = discount;
        this.taxPercent = taxPercent;
    }

    public Quote quote(Cart cart, Coupon coupon) {
        Money listPrice = Money.ZERO;
        Money savings = Money.ZERO;
        for (Map.Entry<Product, Integer> line : cart.quantities().entrySet()) {
            Money linePrice = line.getKey().price().times(line.getValue());
            listPrice = listPrice.plus(linePrice);
            savings = savings.plus(linePrice.percent(discount.percentFor(line.getValue())));
        }
        savings = savings.plus(coupon.savingOn(listPrice.minus(savings)));
        return new Quote(listPrice, savings, listPrice.minus(savings).percent(taxPercent));
    }
}
