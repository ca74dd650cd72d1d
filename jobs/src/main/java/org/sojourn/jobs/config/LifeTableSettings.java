package org.sojourn.jobs.config;

import java.io.Serializable;

/** The {@code life_table} section. */
public record LifeTableSettings() implements Serializable {
    static LifeTableSettings read(Section section, Study study) {
        section.only();
        return new LifeTableSettings();
    }
}
