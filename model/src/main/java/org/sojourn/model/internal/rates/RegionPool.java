package org.sojourn.model.internal.rates;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.smoothing.Smoother;
import org.sojourn.model.internal.smoothing.Smoother.Fit;
import org.sojourn.model.internal.smoothing.Smoother.Made;
import org.sojourn.model.internal.smoothing.Smoother.Witness;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.Schedule;

/** What is prepared from the sum over the regions in one period or cohort, to make the schedule of each. */
public final class RegionPool {
    private final UnaryOperator<Experience> view;
    private final @Nullable Smoother smoother;
    private final @Nullable Function<Experience, Schedule> lender;

    /** The view gives the part of an experience that the schedules are of. */
    RegionPool(
            Pooling pooling, double[] bounds, Experience allRegions, UnaryOperator<Experience> view, boolean smooths) {
        this.view = view;
        smoother = smooths ? new Smoother(pooling, bounds, view.apply(allRegions)) : null;
        lender = smooths ? null : pooling.schedules(bounds, view.apply(allRegions));
    }

    /** Returns what the counts of a schedule give to the fit of all regions; nothing unless rates are smoothed. */
    public List<Witness> evidence(ScheduleKey key, Experience own) {
        return smoother == null ? List.of() : smoother.evidence(key.stratum().region(), view.apply(own));
    }

    /** Returns a schedule, given what the fit made of its {@link #evidence}. */
    public Made schedule(Experience own, Fit fit) {
        return smoother == null
                ? new Made(Objects.requireNonNull(lender).apply(view.apply(own)), List.of())
                : smoother.smooth(view.apply(own), fit);
    }
}
