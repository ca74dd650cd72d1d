package org.sojourn.jobs.input;

import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.lexis.Years;

/** The years of an entry that a run may use. What is wrong in any other changes no result, and is let pass. */
record UsedYears(Config config, InputSpec spec) {
    boolean has(Span years) {
        Years window = config.window();
        ProjectionSettings projection = config.projection();
        int year = years.from();
        if (years.isAbsent()
                || spec.table().equals("input.rates")
                || spec.table().equals("projection.entrants")) {
            return true;
        }
        if (spec.table().equals("projection.base")) {
            return projection == null || projection.baseYear() == year;
        }
        if (window == null) {
            return true;
        }
        // A projection is compared with later stocks, and a bare year of events may stand for a whole period.
        return spec.table().equals("input.stocks")
                ? projection != null || (year >= window.from() && year <= window.to())
                : year < window.to()
                        && year
                                        + Math.max(
                                                years.width(),
                                                config.estimate().cells().years())
                                > window.from();
    }
}
