package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sojourn.jobs.Names;
import org.sojourn.model.history.EventType;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.projection.FactorPath;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.projection.Flow;

/**
 * One item of a scenario: which rates or entrants it scales, and by how much.
 *
 * @param name what {@code scale} says
 * @param from the configured live states that it applies in
 * @param to the configured state that a scaled transition leads to; -1 for anything else
 * @param where the values that it is limited to, by their column
 * @param toRegions the destinations that a scaled move is limited to; empty for all
 */
public record Assumption(
        String name,
        Set<Flow> flows,
        Set<Integer> from,
        int to,
        Map<String, List<String>> where,
        List<String> toRegions,
        int fromAge,
        int toAge,
        FactorPath factor)
        implements Serializable {

    private static final String ENTRANTS = "entrants";
    private static final double MAX_FACTOR = 1000;

    static Assumption read(Section item, Study study) {
        item.only("scale", "factor", "from", "ages", "where", "to_region");
        String name = item.text("scale");
        EventType event = study.events().find(name);
        Set<Flow> flows = flows(item, name, study);
        int to = !flows.contains(Flow.TRANSITION)
                ? -1
                : event == null ? study.states().find(name) : event.to();
        if (item.has("to_region") && !flows.contains(Flow.MOVE_OUT)) {
            throw item.refusal("to_region", "is for scale: move alone. Remove it.");
        }
        Set<Integer> from = origins(item, study.states());
        from.removeIf(state -> to >= 0 && (state == to || (event != null && !event.appliesIn(state))));
        if (from.isEmpty()) {
            throw item.refusal(
                    "scale",
                    "is '" + name + "', which is no known transition from these states. Correct it or 'from'.");
        }
        Section ages = item.section("ages").only("from", "to");
        int fromAge = ages.integer("from", 0, ProjectionSettings.MAX_AGE - 1, 0);
        Section where = item.section("where").only(study.by().toArray(String[]::new));
        return new Assumption(
                name,
                flows,
                from,
                to,
                new TreeMap<>(where.each(Section::texts)),
                item.texts("to_region"),
                fromAge,
                ages.integer("to", fromAge + 1, ProjectionSettings.MAX_AGE, ProjectionSettings.MAX_AGE),
                new FactorPath(factors(item)));
    }

    /** Returns the regions whose moves out it scales, if it is limited to some. */
    public List<String> movesOutOf() {
        return flows.contains(Flow.MOVE_OUT) ? where.getOrDefault(Region.COLUMN, List.of()) : List.of();
    }

    private static Set<Flow> flows(Section item, String name, Study study) {
        EventType event = study.events().find(name);
        if (event != null) {
            return switch (event.kind()) {
                case TRANSITION -> EnumSet.of(Flow.TRANSITION);
                case ENTRY -> EnumSet.of(Flow.ENTRY);
                case EXIT -> EnumSet.of(Flow.EXIT);
                case MOVE -> EnumSet.of(Flow.MOVE_OUT, Flow.MOVE_IN);
                case CHILDBIRTH -> EnumSet.of(Flow.CHILDBIRTH, Flow.BIRTH);
                case CENSOR ->
                    throw item.refusal(
                            "scale", "is '" + name + "', but a projection has no censoring. Did you mean 'exit'?");
            };
        }
        if (Names.folded(name).equals(ENTRANTS)) {
            return EnumSet.of(Flow.BIRTH, Flow.ENTRY, Flow.MOVE_IN);
        }
        if (study.states().find(name) >= 0) {
            return EnumSet.of(Flow.TRANSITION);
        }
        List<String> known = new ArrayList<>(study.events().all().keySet());
        known.remove("censor");
        known.add(ENTRANTS);
        known.addAll(study.states().space().names());
        throw item.refusal(
                "scale",
                "is '" + name + "', which is no known transition. " + Names.suggestion(name, known)
                        + " Name an event, the entrants, or the state that a transition leads to: "
                        + String.join(", ", known) + ".");
    }

    private static Set<Integer> origins(Section item, States states) {
        StateSpace space = states.space();
        List<String> listed = item.texts("from");
        Set<Integer> from = new TreeSet<>();
        for (String name : listed.isEmpty() ? space.names().subList(0, space.liveCount()) : listed) {
            int state = states.named(item, "from", name);
            if (!space.isLive(state)) {
                throw item.refusal(
                        "from", "lists '" + name + "', which is absorbing: no transition leaves it. Remove it.");
            }
            from.add(state);
        }
        return from;
    }

    private static NavigableMap<Integer, Double> factors(Section item) {
        return item.isMapping("factor")
                ? item.steps("factor", Section.FIRST_YEAR, 9999, MAX_FACTOR, "{2025: 1, 2040: 0.8}")
                : new TreeMap<>(Map.of(Section.FIRST_YEAR, item.number("factor", 0, MAX_FACTOR)));
    }
}
