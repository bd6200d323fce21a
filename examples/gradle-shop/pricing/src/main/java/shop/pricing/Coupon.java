package shop.pricing;

/** A fixed amount off an order of some size. */
public record Coupon(Money value, Money minimumSpend) {
    public static final Coupon NONE = new Coupon(Money.ZERO, Money.ZERO);

    public Money savingOn(Money spend) {
        if (!spend.isAtLeast(minimumSpend)) {
            return Money.ZERO;
        }
        return spend.isAtLeast(value) ? value : spend;
    }
}
