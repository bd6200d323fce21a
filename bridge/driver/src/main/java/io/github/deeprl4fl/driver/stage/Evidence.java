package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.driver.replay.Coverage;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Spectrum;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.run.Deadline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** What the earlier stages found. Stages know nothing of each other, so all that they share goes through here. */
public final class Evidence {
    private final StageContext context;
    private final Function<Coverage, BitSet> suspectsOf;
    private final List<Consumer<ObservedTest>> listeners = new ArrayList<>();
    private final List<CaptureStage> finished = new ArrayList<>();
    private Coverage coverage;
    private Spectrum spectrum;
    private CompletableFuture<Shortlist> shortlist;
    private volatile Deadline windUp = Deadline.NONE;
    private Set<ObservedTest> repeatable = Set.of();
    private Map<Integer, Integer> slice = Map.of();

    public Evidence(StageContext context, Function<Coverage, BitSet> suspectsOf) {
        this.context = context;
        this.suspectsOf = suspectsOf;
    }

    /** The listener hears of each test as the replay settles its outcome, and must not wait. */
    public void onTestObserved(Consumer<ObservedTest> listener) {
        listeners.add(listener);
    }

    public void announce(ObservedTest test) {
        listeners.forEach(listener -> listener.accept(test));
    }

    public void setCoverage(Coverage found) {
        coverage = found;
    }

    public Coverage coverage() {
        return coverage;
    }

    /** The ids of the lines that failing tests ran. */
    public BitSet suspects() {
        return suspectsOf.apply(coverage);
    }

    public synchronized Spectrum spectrum() {
        if (spectrum == null) {
            spectrum = new Spectrum(
                    coverage, suspects(), context.index(), context.project().copies());
        }
        return spectrum;
    }

    public void setRepeatable(Set<ObservedTest> tests) {
        repeatable = tests;
    }

    /** Tests that have ended the same way a second time in the replay's JVM. */
    public Set<ObservedTest> repeatable() {
        return repeatable;
    }

    public void setSlice(Map<Integer, Integer> distances) {
        slice = distances;
    }

    /** The ids of the lines on which some failure depended, each with how many lie between. Empty if that is unknown. */
    public Map<Integer, Integer> slice() {
        return slice;
    }

    /** The likeliest methods by the stages that ended before the caller's began. */
    public Shortlist shortlist(int count) {
        Shortlist all = wholeShortlist().join();
        return new Shortlist(all.entries().stream().limit(count).toList(), all.byModel());
    }

    private synchronized CompletableFuture<Shortlist> wholeShortlist() {
        if (shortlist == null) {
            shortlist = Background.supply(() -> shortlist(Integer.MAX_VALUE, draft -> {}));
        }
        return shortlist;
    }

    /** Also by what the caller has found so far, which it adds to the draft. Each call ranks anew. */
    public Shortlist shortlist(int count, Consumer<RecordDraft> soFar) {
        try {
            return new ModelShortlist(context, coverage, suspects()).ask(finished(), soFar, count);
        } catch (IOException | RuntimeException | OutOfMemoryError onlyAnOrderIsLost) {
            return Shortlist.byOchiai(spectrum(), count);
        }
    }

    /** Says that more evidence is unlikely to change the ranking. Stages that only serve it should end by then. */
    public void windUpBy(Deadline deadline) {
        windUp = deadline;
    }

    /** It does not come unless a stage has called {@link #windUpBy}. */
    public Deadline windUp() {
        return () -> windUp.millisLeft();
    }

    /** For the runner, while no stage runs. Takes those that have just ended with something to add. */
    public synchronized void addFinished(List<CaptureStage> stages) {
        finished.addAll(stages);
        // A stage may take lines from a test, even if it then fails.
        spectrum = null;
        shortlist = null;
    }

    public synchronized List<CaptureStage> finished() {
        return List.copyOf(finished);
    }
}
