package org.sojourn.jobs.config;

import java.io.Serializable;

/** The {@code simulation} section. */
public record SimulationSettings() implements Serializable {
    static SimulationSettings read(Section section, Study study) {
        section.only();
        return new SimulationSettings();
    }
}
