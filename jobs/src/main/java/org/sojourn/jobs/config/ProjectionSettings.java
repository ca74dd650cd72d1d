package org.sojourn.jobs.config;

import java.io.Serializable;

/** The {@code projection} section. */
public record ProjectionSettings() implements Serializable {
    static ProjectionSettings read(Section section, Study study) {
        section.only();
        return new ProjectionSettings();
    }
}
