package org.sojourn.jobs.config;

import java.io.Serializable;

/** The {@code semi_markov} section. */
public record SemiMarkovSettings() implements Serializable {
    static SemiMarkovSettings read(Section section, Study study) {
        section.only();
        return new SemiMarkovSettings();
    }
}
