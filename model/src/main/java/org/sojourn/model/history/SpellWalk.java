package org.sojourn.model.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/** Puts one person's spells in order, and finds the flows between those that can apply. */
final class SpellWalk {
    private final StateSpace states;
    private final int birthDay;
    private final List<Spell> spells;
    private final History.Rejections rejections;
    private final HistoryBuilder history;
    private @Nullable Spell last;

    SpellWalk(StateSpace states, int birthDay, List<Spell> spells, History.Rejections rejections) {
        this.states = states;
        this.birthDay = birthDay;
        this.spells = spells;
        this.rejections = rejections;
        history = new HistoryBuilder(states, birthDay);
    }

    History walk() {
        Set<Spell> seen = new HashSet<>();
        List<Integer> waiting = new ArrayList<>();
        for (int place = 0; place < spells.size(); place++) {
            Spell spell = spells.get(place);
            if (spell.end() < spell.start()) {
                rejections.reject(place, RejectReason.BACKWARD_SPELL);
            } else if (spell.start() < birthDay) {
                rejections.reject(place, RejectReason.BEFORE_BIRTH);
            } else if (!seen.add(spell)) {
                rejections.reject(place, RejectReason.DUPLICATE);
            } else {
                waiting.add(place);
            }
        }
        waiting.sort(Comparator.comparing(
                spells::get,
                Comparator.comparingInt(Spell::start)
                        .thenComparingInt(Spell::end)
                        .thenComparing(this::endsLife)
                        .thenComparingInt(Spell::state)
                        .thenComparingInt(Spell::region)
                        .thenComparingInt(Spell::endState)));
        while (!waiting.isEmpty()) {
            apply(waiting.remove(nextAmong(waiting)));
        }
        if (last != null) {
            close(last);
        }
        return history.build();
    }

    /** Of spells over the same days, one that goes on in the state reached comes first. */
    private int nextAmong(List<Integer> waiting) {
        Spell first = spells.get(waiting.get(0));
        for (int k = 0; last != null && k < waiting.size(); k++) {
            Spell spell = spells.get(waiting.get(k));
            if (spell.start() != first.start() || spell.end() != first.end() || endsLife(spell) != endsLife(first)) {
                break;
            }
            if (spell.state() == finalState(last)) {
                return k;
            }
        }
        return 0;
    }

    private void apply(int place) {
        Spell spell = spells.get(place);
        boolean touches = last != null && spell.start() == last.end() && last.endState() != Spell.EXIT;
        if (last != null && spell.start() < last.end()) {
            rejections.reject(place, RejectReason.OVERLAP);
        } else if (last != null && endsLife(last) && !(touches && spell.state() == finalState(last))) {
            rejections.reject(place, RejectReason.AFTER_END);
        } else if (!states.isLive(spell.state()) && !(touches && finalState(spell) == spell.state())) {
            rejections.reject(place, RejectReason.IMPOSSIBLE_TRANSITION);
        } else if (last != null && touches) {
            if (states.isLive(spell.state())) {
                history.moveTo(spell.start(), spell.region());
            }
            history.changeTo(spell.start(), finalState(last));
            history.changeTo(spell.start(), spell.state());
            last = spell;
        } else {
            if (last != null) {
                close(last);
            }
            history.enter(spell.start(), spell.state(), spell.region(), History.UNKNOWN);
            last = spell;
        }
    }

    private void close(Spell spell) {
        history.changeTo(spell.end(), finalState(spell));
        if (history.isPresent()) {
            history.leave(spell.end(), spell.endState() == Spell.EXIT ? FlowKind.EXIT : FlowKind.CENSOR);
        }
    }

    private boolean endsLife(Spell spell) {
        return !states.isLive(finalState(spell));
    }

    private static int finalState(Spell spell) {
        return spell.endState() >= 0 ? spell.endState() : spell.state();
    }
}
