package io.github.deeprl4fl.driver.options;

import io.github.deeprl4fl.record.Shards;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The share of the mutants that one of several jobs runs. The number counts from 1. */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("(\\d{1,3}) ?/ ?(\\d{1,3})");

    public static Shard parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (parts.matches()) {
            Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.number >= 1 && shard.number <= shard.count) {
                return shard;
            }
        }
        throw new Options.Misuse("The shard \"" + text + "\" is not one of several. Write one such as 2/4, counting"
                + " from 1, with at most " + Shards.MOST + " in all.");
    }

    public boolean owns(int shardKey) {
        return Math.floorMod(shardKey, count) == number - 1;
    }

    /** Null for a whole run. */
    public Shards toRecord(List<Integer> turns) {
        return count == 1 ? null : new Shards(count, List.of(number), turns);
    }
}
