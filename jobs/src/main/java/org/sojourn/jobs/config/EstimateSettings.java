package org.sojourn.jobs.config;

import java.io.Serializable;

/** The {@code estimate} section. */
public record EstimateSettings() implements Serializable {
    static EstimateSettings read(Section section, Study study) {
        section.only();
        return new EstimateSettings();
    }
}
