package shop.pricing;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** An amount in euros, exact to the cent. */
public record Money(long cents) {
    public static final Money ZERO = new Money(0);

    public static Money of(String amount) {
        return new Money(new BigDecimal(amount).movePointRight(2).longValueExact());
    }

    public Money plus(Money other) {
        return new Money(Math.addExact(cents, other.cents));
    }

    public Money minus(Money other) {
        return new Money(Math.subtractExact(cents, other.cents));
    }

    public Money times(int quantity) {
        return new Money(Math.multiplyExact(cents, quantity));
    }

    public Money percent(int percent) {
        BigDecimal share = BigDecimal.valueOf(cents * percent, 2);
        return new Money(share.setScale(0, RoundingMode.HALF_UP).longValueExact());
    }

    public boolean isAtLeast(Money other) {
        return cents >= other.cents;
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(cents, 2).toPlainString();
    }
}
