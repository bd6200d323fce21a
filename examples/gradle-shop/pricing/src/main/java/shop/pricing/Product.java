package shop.pricing;

public record Product(String name, Money price, int grams) {}
