package org.sojourn.jobs.stage.project;

import org.sojourn.model.internal.geography.Stratum;

/** One count of persons, on its way into the {@link Persons} of its stratum. */
record Entry(Stratum stratum, Persons.Whom key, double amount) {}
