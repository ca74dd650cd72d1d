package org.sojourn.model.internal.quality;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sojourn.model.markov.StateSpace;

/** Tells death from other absorbing states, such as leaving a service or marrying, by its name. */
public final class Deaths {
    private static final Set<String> WORDS = Set.of(
            ("d dead death deaths died deceased død døde död döda dod doed kuollut látinn tot tod gestorben verstorben"
                            + " dood overleden mort décès décédé deces decede muerto muerte fallecido defunción morto"
                            + " morte deceduto óbito falecido zgon zmarły")
                    .split(" "));

    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+");

    private Deaths() {}

    /** Returns the absorbing states whose names have a word for death. */
    public static int[] among(StateSpace states) {
        return IntStream.range(states.liveCount(), states.size())
                .filter(state ->
                        BETWEEN_WORDS.splitAsStream(folded(states, state)).anyMatch(WORDS::contains))
                .toArray();
    }

    /** Tells whether every death leads to an absorbing state. One such as {@code dead_of_cancer} alone may leave some out. */
    static boolean areAllCounted(StateSpace states) {
        int[] deaths = among(states);
        return deaths.length > 1 || (deaths.length == 1 && WORDS.contains(folded(states, deaths[0])));
    }

    private static String folded(StateSpace states, int state) {
        return states.name(state).toLowerCase(Locale.ROOT);
    }
}
