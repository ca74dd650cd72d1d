/**
 * The {@link ProjectStage}. Each {@link Part} of a stratum, be it {@link PooledRates}, counted or {@link GivenPersons}, goes
 * to its family of strata, where it becomes a {@link Member}. From their {@link Outline}s the driver settles the {@link
 * ProjectedStrata}. The {@link Projector} then gives a {@link Result} under each of the {@link Scenarios}.
 */
package org.sojourn.jobs.stage.project;
