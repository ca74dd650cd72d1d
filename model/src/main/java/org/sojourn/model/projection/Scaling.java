package org.sojourn.model.projection;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.Occurrence;

/**
 * One assumption of a scenario: chosen flows are multiplied by a factor. Factors on the same flow multiply.
 *
 * @param fromAge the first age at which it applies
 * @param toAge the age at which it ends
 * @param factor the factor, finite and not negative, that holds throughout a calendar year
 */
public record Scaling(Choice choice, int fromAge, int toAge, IntToDoubleFunction factor) {
    /** Picks flows. Only a transition has two states; any other flow gives its one state twice. */
    @FunctionalInterface
    public interface Choice {
        boolean includes(Flow flow, int from, int to);
    }

    boolean covers(double age) {
        return age >= fromAge && age < toAge;
    }

    boolean includes(Risks risks, int risk) {
        Occurrence occurrence = risks.rate(risk).occurrence();
        Flow flow = Flow.of(occurrence);
        int from = risks.from(risk);
        return flow != null && choice.includes(flow, from, occurrence.isTransition() ? occurrence.target() : from);
    }

    boolean includes(Arrival arrival) {
        return choice.includes(arrival.flow(), arrival.state(), arrival.state());
    }

    boolean includesAny(Risks risks) {
        return IntStream.range(0, risks.count()).anyMatch(risk -> includes(risks, risk));
    }
}
