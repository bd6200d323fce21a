package library;

public record Money(int cents) {
    public Money plus(Money other) {
        return new Money(cents + other.cents);
    }

    public Money times(int count) {
        return new Money(cents * count);
    }

    public Money atMost(Money limit) {
        return cents > limit.cents ? limit : this;
    }

    public String text() {
        int rest = cents % 100;
        String padding = rest < 10 ? "0" : "";
        return cents / 100 + "." + padding + rest;
    }
}
