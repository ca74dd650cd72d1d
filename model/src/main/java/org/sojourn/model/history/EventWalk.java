package org.sojourn.model.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/** Puts one person's events in order, and applies those that can apply. */
final class EventWalk {
    private final StateSpace states;
    private final Person person;
    private final List<Event> events;
    private final History.Rejections rejections;
    private final HistoryBuilder history;

    EventWalk(StateSpace states, Person person, List<Event> events, History.Rejections rejections) {
        this.states = states;
        this.person = person;
        this.events = events;
        this.rejections = rejections;
        history = new HistoryBuilder(states, person.birthDay());
    }

    History walk() {
        boolean believable = person.stateSince() >= person.birthDay() && person.stateSince() <= person.entryDay();
        history.enter(
                person.entryDay(), person.state(), person.region(), believable ? person.stateSince() : History.UNKNOWN);
        long[] dayAndPlace = new long[events.size()];
        for (int place = 0; place < dayAndPlace.length; place++) {
            dayAndPlace[place] = (long) events.get(place).day() << 32 | place;
        }
        Arrays.sort(dayAndPlace);
        for (int from = 0, to = 1; from < dayAndPlace.length; from = to++) {
            while (to < dayAndPlace.length && dayAndPlace[to] >> 32 == dayAndPlace[from] >> 32) {
                to++;
            }
            if (to == from + 1) {
                apply((int) dayAndPlace[from]);
            } else {
                applyDay(Arrays.stream(dayAndPlace, from, to)
                        .mapToObj(key -> (int) key)
                        .toList());
            }
        }
        if (history.isPresent()) {
            history.leave(person.endDay(), FlowKind.CENSOR);
        }
        return history.build();
    }

    /** Applies the events of one day by their sequence, if they all have one, and otherwise by their kind. */
    private void applyDay(List<Integer> places) {
        boolean sequenced = places.stream().allMatch(place -> events.get(place).sequence() != Event.NO_SEQUENCE);
        Comparator<Event> order = Comparator.<Event>comparingLong(event -> sequenced ? event.sequence() : 0)
                .thenComparingInt(this::turn)
                .thenComparingLong(Event::sequence)
                .thenComparing(Event::type)
                .thenComparingInt(Event::region)
                .thenComparingInt(Event::state);
        List<Integer> waiting = new ArrayList<>();
        for (int place :
                places.stream().sorted(Comparator.comparing(events::get, order)).toList()) {
            if (!waiting.isEmpty() && repeats(events.get(place), events.get(waiting.get(waiting.size() - 1)))) {
                rejections.reject(place, RejectReason.DUPLICATE);
            } else {
                waiting.add(place);
            }
        }
        for (int from = 0, to = 1; from < waiting.size(); from = to++) {
            long sequence = events.get(waiting.get(from)).sequence();
            while (to < waiting.size()
                    && (!sequenced || events.get(waiting.get(to)).sequence() == sequence)) {
                to++;
            }
            applyTogether(waiting.subList(from, to));
        }
    }

    /** Applies events that are sorted by their turn, with the changes of state in the order that lets most apply. */
    private void applyTogether(List<Integer> places) {
        List<Integer> changes = places.stream().filter(this::isLiveChange).toList();
        List<EventType> endings = places.stream()
                .map(place -> events.get(place).type())
                .filter(type -> type.kind() == EventKind.TRANSITION && !states.isLive(type.to()))
                .toList();
        for (int place : places) {
            if (!isLiveChange(place)) {
                apply(place);
            } else if (place == changes.get(0)) {
                List<EventType> types = changes.stream()
                        .map(change -> events.get(change).type())
                        .toList();
                SameDayOrder.of(history.state(), types, endings).forEach(k -> apply(changes.get(k)));
            }
        }
    }

    private void apply(int place) {
        Event event = events.get(place);
        RejectReason fault = faultOf(event);
        if (fault != null) {
            rejections.reject(place, fault);
            return;
        }
        int day = event.day();
        int region = event.region() == History.UNKNOWN ? history.region() : event.region();
        switch (event.type().kind()) {
            case ENTRY -> {
                if (!history.isPresent()) {
                    history.enter(day, stateAfter(event), region, History.UNKNOWN);
                }
            }
            case MOVE -> history.moveTo(day, region);
            case TRANSITION -> history.changeTo(day, event.type().to());
            case CHILDBIRTH -> history.giveBirth(day, event.children());
            case EXIT -> history.leave(day, FlowKind.EXIT);
            case CENSOR -> history.leave(day, FlowKind.CENSOR);
        }
    }

    private @Nullable RejectReason faultOf(Event event) {
        if (event.day() < person.entryDay()) {
            return RejectReason.BEFORE_ENTRY;
        }
        if (event.day() > person.endDay() || history.isAbsorbed()) {
            return RejectReason.AFTER_END;
        }
        if (event.type().kind() == EventKind.ENTRY) {
            boolean applies = history.isPresent() ? restatesFirstEntry(event) : states.isLive(stateAfter(event));
            return applies ? null : RejectReason.IMPOSSIBLE_TRANSITION;
        }
        if (!history.isPresent()) {
            return RejectReason.AFTER_END;
        }
        return event.type().kind() != EventKind.TRANSITION || event.type().appliesIn(history.state())
                ? null
                : RejectReason.IMPOSSIBLE_TRANSITION;
    }

    /** Registers often list an immigrant's arrival both as the entry date and as an event. */
    private boolean restatesFirstEntry(Event entry) {
        return entry.day() == person.entryDay()
                && (entry.state() == History.UNKNOWN || entry.state() == person.state())
                && (entry.region() == History.UNKNOWN || entry.region() == person.region());
    }

    private int stateAfter(Event entry) {
        return entry.state() == History.UNKNOWN ? history.state() : entry.state();
    }

    private boolean isLiveChange(int place) {
        EventType type = events.get(place).type();
        return type.kind() == EventKind.TRANSITION && states.isLive(type.to());
    }

    private int turn(Event event) {
        return switch (event.type().kind()) {
            case ENTRY -> 0;
            case MOVE -> 1;
            case TRANSITION -> states.isLive(event.type().to()) ? 2 : 4;
            case CHILDBIRTH -> 3;
            case EXIT -> 5;
            case CENSOR -> 6;
        };
    }

    /** Equal childbirths are twins, and moves whose regions are not told may differ. */
    private static boolean repeats(Event event, Event before) {
        return event.equals(before)
                && event.type().kind() != EventKind.CHILDBIRTH
                && !(event.type().kind() == EventKind.MOVE && event.region() == History.UNKNOWN);
    }
}
