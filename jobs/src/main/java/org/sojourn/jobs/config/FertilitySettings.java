package org.sojourn.jobs.config;

import java.io.Serializable;

/** The {@code fertility} section. */
public record FertilitySettings() implements Serializable {
    static FertilitySettings read(Section section, Study study) {
        section.only();
        return new FertilitySettings();
    }
}
