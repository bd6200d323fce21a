package io.github.deeprl4fl.bench.row;

import io.github.deeprl4fl.bench.Settings;
import io.github.deeprl4fl.bench.subject.Shape;
import io.github.deeprl4fl.bench.subject.Subject;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Builds each subject when a row first needs it. */
public final class Subjects {
    static final String GIVEN = "given";

    private final Settings settings;
    private final Map<String, Subject> built = new HashMap<>();

    public Subjects(Settings settings) {
        this.settings = settings;
    }

    Subject get(String name) throws IOException {
        if (!built.containsKey(name)) {
            Subject subject = name.equals(GIVEN)
                    ? Subject.copy(settings.project(), settings.work().resolve(name))
                    : Subject.generate(
                            Shape.valueOf(name.toUpperCase(Locale.ROOT)),
                            settings.seed(),
                            settings.work().resolve(name));
            // Untimed and online: it fetches and unpacks what the timed runs need.
            subject.maven("warm-up", List.of(settings.goal(), "-Ddeeprl4fl.budget=1s"))
                    .run()
                    .orFail();
            built.put(name, subject);
        }
        return built.get(name);
    }
}
