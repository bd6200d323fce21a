package shop.orders;

import shop.pricing.Money;
import shop.pricing.Quote;

public record Order(int number, Quote goods, Money shipping) {
    public Money amountDue() {
        return goods.total().plus(shipping);
    }
}
