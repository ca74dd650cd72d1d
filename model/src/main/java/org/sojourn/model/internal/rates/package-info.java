/**
 * From cells to schedules. The {@link ExperienceSorter} sums cells by {@link ScheduleKey}. From the {@link ObservedAges} of
 * all strata, the {@link ScheduleMaker} lays an {@link AgeAxis} and makes each schedule. {@link KnownAges} marks its
 * missing years, and cuts a cohort's to its {@link CohortAges}. A {@link GivenRate} needs none of that.
 * {@link DataYears} chooses the years to pool.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.rates;
