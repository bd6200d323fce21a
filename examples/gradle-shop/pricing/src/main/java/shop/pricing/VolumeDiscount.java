package shop.pricing;

import java.util.List;

/** Buying many of one product lowers its price. */
public final class VolumeDiscount {
    /** Applies from {@code minimum} items upwards. */
    public record Tier(int minimum, int percent) {}

    private final List<Tier> tiers;

    public VolumeDiscount(Tier... tiers) {
        this.tiers = List.of(tiers);
    }

    public static VolumeDiscount standard() {
        return new VolumeDiscount(new Tier(10, 5), new Tier(50, 12));
    }

    public int percentFor(int quantity) {
        int best = 0;
        for (Tier tier : tiers) {
            if (quantity > tier.minimum()) {
                best = Math.max(best, tier.percent());
            }
        }
        return best;
    }
}
