package io.github.deeprl4fl.driver.wala;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.wala.Calls.InterfaceMethod;
import io.github.deeprl4fl.driver.wala.Calls.Site;
import io.github.deeprl4fl.driver.wala.Dependences.LineCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The calls of the analysed methods. Lines times callees can be millions, so they are counted before they are made. */
final class FoundCalls {
    private final List<Site> sites = new ArrayList<>();
    private final Map<InterfaceMethod, Long> invocations = new HashMap<>();
    private final Map<InterfaceMethod, Long> implementations = new HashMap<>();
    private long count;

    /** At least the size of {@link #all}, which lists a call once however often its line makes it. */
    long count() {
        return count;
    }

    /** Adds all the sites and returns true, or adds none if they would bring more calls than this. */
    boolean addUpTo(long most, List<Site> added) {
        long before = count;
        added.forEach(site -> tally(site, 1));
        if (count - before > most) {
            added.forEach(site -> tally(site, -1));
            return false;
        }
        added.stream()
                .filter(site -> site.invoked() != null || !site.callees().isEmpty())
                .forEach(sites::add);
        return true;
    }

    private void tally(Site site, long sign) {
        long callees = sign * site.callees().size();
        count += callees;
        if (site.implemented() != null) {
            implementations.merge(site.implemented(), callees, Long::sum);
            count += callees * invocations.getOrDefault(site.implemented(), 0L);
        }
        if (site.invoked() != null) {
            invocations.merge(site.invoked(), sign, Long::sum);
            count += sign * implementations.getOrDefault(site.invoked(), 0L);
        }
    }

    List<LineCall> all() {
        Map<InterfaceMethod, Set<MethodId>> lambdas = new HashMap<>();
        sites.stream()
                .filter(site -> site.implemented() != null)
                .forEach(site -> lambdas.computeIfAbsent(site.implemented(), any -> new HashSet<>())
                        .addAll(site.callees()));
        Set<LineCall> found = new TreeSet<>(LineCall.ORDER);
        for (Site site : sites) {
            for (Set<MethodId> callees : List.of(site.callees(), lambdas.getOrDefault(site.invoked(), Set.of()))) {
                callees.forEach(callee -> found.add(new LineCall(site.caller(), site.line(), callee)));
            }
        }
        return List.copyOf(found);
    }
}
