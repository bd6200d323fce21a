package shop.pricing;

public record Quote(Money listPrice, Money savings, Money tax) {
    public Money total() {
        return listPrice.minus(savings).plus(tax);
    }
}
