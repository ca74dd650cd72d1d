/**
 * Projects a population in continuous time and age, with its variance (Funck Jensen 1981).
 *
 * <p>{@link Projection} takes a {@link ProjectionPlan} and a {@link ProjectionInput}, or a {@link Population} if the
 * rates never change. It gives an {@link Outlook} for each
 * stratum: a {@link Snapshot} for each year asked for, the {@link Change} in each calendar year, and the {@link
 * ModelCheck}. Throughout, t counts the years since the base year, and a target is the index of a year asked for.
 *
 * <h2>The rates</h2>
 *
 * <ul>
 *   <li>{@code AgeGrid} cuts the ages into {@code Segment}s. A segment gives the {@code Intensities} of each year: those
 *       of the surface, times the scenario's {@link Scaling}s.
 *   <li>{@link OpenAges} lets mortality rise within an open age group, along the {@code Kannisto} curve that
 *       {@code OpenGroupFit} finds.
 *   <li>{@code AgeStep} is P(x, y) within a calendar year, with a {@code Piece} for each segment that it crosses.
 *   <li>{@code BirthStates} numbers the states that children are born into.
 * </ul>
 *
 * <h2>The means: sections 2.3 and 2.4</h2>
 *
 * <ul>
 *   <li>{@code CohortQuadrature} has the nodes for the integrals over the exact ages within a cohort, and {@code
 *       Stationary} their weights in the base, P<sub>ki</sub>(0, x).
 *   <li>{@code ForwardPass} takes the cohorts through the years, each with a {@code Ledger} that books its entrants and
 *       {@code PersonYears}. The result is a {@code Trajectory}.
 * </ul>
 *
 * <h2>The variances: theorem 1 and section 4</h2>
 *
 * <ul>
 *   <li>A {@code Lineage} holds the coefficients s<sub>ij</sub> and the children of one person of the base, or of one
 *       newborn child. The forward pass follows these only where variances are wanted.
 *   <li>{@code Leavers} follows the negative entrants of a cohort as if they had stayed.
 *   <li>The value of a person is what she and her descendants are expected to add to some {@code Outcomes}. {@code
 *       ChildValues} has it for the newborn, from the renewal equation, and {@code BackwardPass} for all ages.
 *   <li>The backward pass sums the values over the confinements, from which {@code Branching} makes covariances, and
 *       into the {@code Derivatives} by the rates, for the delta method.
 *   <li>{@code Variances} does all this for the totals by state. {@code AgeVariances} does it for the births of
 *       each year, of which the younger age groups are the survivors.
 * </ul>
 *
 * <h2>Regions whose movers are pooled</h2>
 *
 * <ul>
 *   <li>{@link PoolProjection} fills a {@link MoverPool}, by the {@code PoolPass} that takes all forward passes through
 *       the years in step. {@code MoverShares} shares the movers among the regions.
 *   <li>{@code PoolVariances} makes the small models whose variances count a move once, each from the {@code Blend} of
 *       some regions.
 * </ul>
 */
package org.sojourn.model.projection;
