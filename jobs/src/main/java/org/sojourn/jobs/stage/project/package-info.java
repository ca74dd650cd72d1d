/**
 * The {@link ProjectStage}. {@link Families} brings each {@link Member} of a family of strata its {@link PooledRates}, and
 * its counted persons, or the {@link GivenPersons} of the {@link GivenTables}.
 * From their {@link Outline}s the driver settles the {@link ProjectedStrata}. The {@link
 * Projector} then gives a {@link Result} under each of the {@link Scenarios}. Where moves are pooled, a job before that
 * fills the {@link Pools}.
 *
 * <p>A {@code Start} is what one stratum's projection begins with under any scenario, and {@code Doubts} holds the rules
 * of the stage's warnings. {@code AddingUp} scales the results to the projection of a total.
 */
package org.sojourn.jobs.stage.project;
