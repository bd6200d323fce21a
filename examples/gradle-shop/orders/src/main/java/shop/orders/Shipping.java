package shop.orders;

import shop.pricing.Money;

/** A flat rate for the first kilogram and a charge for each one begun after it. Large orders go free. */
public final class Shipping {
    private static final Money FREE_FROM = Money.of("100.00");
    private static final Money FIRST_KILOGRAM = Money.of("4.90");
    private static final Money FURTHER_KILOGRAM = Money.of("1.20");

    private Shipping() {}

    public static Money cost(int grams, Money goods) {
        if (goods.isAtLeast(FREE_FROM)) {
            return Money.ZERO;
        }
        int kilograms = Math.max(1, (grams + 999) / 1000);
        return FIRST_KILOGRAM.plus(FURTHER_KILOGRAM.times(kilograms - 1));
    }
}
