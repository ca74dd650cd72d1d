package org.sojourn.jobs.stage.lifetable;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.LifeTableSettings;
import org.sojourn.jobs.stage.schedule.ScheduleKey;
import org.sojourn.model.lifetable.Radix;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;

/** Gives each schedule its radix: the configured one, or the one that the schedule implies. */
final class Radixes implements Serializable {
    private static final long serialVersionUID = 1;

    /** A configured weight, and the live states that share it. */
    private record Part(List<Integer> states, double weight) implements Serializable {}

    private final RegionalSpace space;
    private final List<Part> parts = new ArrayList<>();

    private Radixes(Config config, LifeTableSettings settings, RegionalSpace space) {
        this.space = space;
        for (Map.Entry<String, Double> named : settings.radix().entrySet()) {
            parts.add(new Part(states(config, named.getKey()), named.getValue()));
        }
    }

    /** Returns the radixes of a run, or refuses a name that is none of its live states. */
    static Radixes of(Config config, RegionalSpace space) {
        return new Radixes(config, Objects.requireNonNull(config.lifeTable()), space);
    }

    boolean isConfigured() {
        return !parts.isEmpty();
    }

    /** Returns the radix of a start age. A cohort that is first seen after it takes the population that it has then. */
    Radix of(ScheduleKey key, Schedule schedule, int age) {
        if (parts.isEmpty() || (key.cohort() != null && schedule.firstAge() > age)) {
            return Radix.of(schedule, space);
        }
        double[] weights = new double[space.states().liveCount()];
        for (Part part : parts) {
            double[] shares = Radix.shares(schedule, part.states::contains);
            Arrays.setAll(weights, state -> weights[state] + part.weight * shares[state]);
        }
        return new Radix(age, Arrays.stream(weights).boxed().toList());
    }

    /** A name is a state of the model, a person's own state in any region, or a region's state at birth. */
    private List<Integer> states(Config config, String name) {
        List<String> live = space.states().names().subList(0, space.states().liveCount());
        if (live.contains(name)) {
            return List.of(live.indexOf(name));
        }
        int own =
                space.kind() == RegionalSpace.Kind.REGION ? -1 : config.states().find(name);
        List<Integer> states = IntStream.range(0, live.size())
                .filter(state -> space.baseState(state) == own
                        || Names.folded(live.get(state)).equals(Names.folded(name))
                        || state == (space.regionsAreStates() ? space.stateOf(0, name) : -1))
                .boxed()
                .toList();
        if (states.isEmpty()) {
            List<String> known =
                    Stream.concat(live.stream(), space.regions().stream()).toList();
            throw config.refusal(
                    "life_table.radix",
                    "names '" + name + "', which is no live state. Did you mean '" + Names.nearest(name, known) + "'?");
        }
        return states;
    }
}
