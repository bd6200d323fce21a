package io.github.deeprl4fl.driver.dependence;

import io.github.deeprl4fl.driver.classes.MethodId;
import io.github.deeprl4fl.driver.probes.CodeIndex;
import io.github.deeprl4fl.driver.run.Deadline;
import io.github.deeprl4fl.driver.stage.CaptureStage;
import io.github.deeprl4fl.driver.stage.CodeTable;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.driver.stage.Evidence;
import io.github.deeprl4fl.driver.stage.RecordDraft;
import io.github.deeprl4fl.driver.stage.StageContext;
import io.github.deeprl4fl.driver.wala.Dependences;
import io.github.deeprl4fl.record.Call;
import io.github.deeprl4fl.record.Dependence;
import io.github.deeprl4fl.record.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds how lines depend on each other in the methods that failing tests entered, the likeliest first. */
public final class DependenceStage implements CaptureStage {
    /** Up to so many are done within about a second, so that their order makes no difference. */
    static final int FEW_METHODS = 200;

    private final StageContext context;
    private Dependences.Result found;

    public DependenceStage(StageContext context) {
        this.context = context;
    }

    @Override
    public String name() {
        return Stage.DEPENDENCE;
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SUSPECT_LINES);
    }

    @Override
    public double shareOfBudget() {
        return 1.0;
    }

    @Override
    public Completion run(Evidence evidence, Deadline deadline) {
        Analysis analysis = Analysis.run(
                context.classesAsLoaded(), likeliestFirst(evidence), deadline.orEarlier(evidence.windUp()));
        found = analysis.found();
        return analysis.completion();
    }

    Set<MethodId> likeliestFirst(Evidence evidence) {
        List<CodeIndex.Method> byOchiai = evidence.spectrum().methodsByOchiai();
        List<CodeIndex.Method> shortlisted = byOchiai.size() > FEW_METHODS
                ? evidence.shortlist(byOchiai.size()).compiledMethods()
                : List.of();
        // The model does not rank a compiled method that has no statement, such as a default constructor.
        return Stream.concat(shortlisted.stream(), byOchiai.stream())
                .map(CodeIndex.Method::name)
                .filter(method ->
                        context.instrumenter().loaded(method.className()).isPresent())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public void addTo(RecordDraft draft) {
        CodeIndex index = context.index();
        CodeTable code = draft.code();
        Map<MethodId, CodeIndex.Method> suspectMethods = new HashMap<>();
        draft.suspectMethods().forEach(method -> suspectMethods.put(method.name(), method));
        List<Integer> analysed = new ArrayList<>();
        Set<Dependence.Edge> edges = new LinkedHashSet<>();
        found.edges().keySet().stream().sorted().forEach(name -> {
            CodeIndex.Method method = suspectMethods.get(name);
            analysed.add(code.method(method.id()));
            for (var edge : found.edges().get(name)) {
                int from = index.idOf(method, edge.fromLine());
                int to = index.idOf(method, edge.toLine());
                if (code.hasLine(from) && code.hasLine(to)) {
                    edges.add(new Dependence.Edge(code.line(from), code.line(to), edge.kind()));
                }
            }
        });
        List<Call> calls = new ArrayList<>();
        for (var call : found.calls()) {
            int line = index.idOf(suspectMethods.get(call.caller()), call.line());
            if (code.hasLine(line)) {
                calls.add(new Call(
                        code.line(line),
                        code.method(suspectMethods.get(call.callee()).id())));
            }
        }
        draft.parts()
                .setDependence(new Dependence(
                        analysed.stream().sorted().toList(),
                        List.copyOf(edges),
                        calls.stream().distinct().sorted(Call.BY_LINE).toList()));
    }
}
