/**
 * Increment-decrement life tables (Liaw and Ledent 1980, section 1), with the standard errors of their expectancies.
 *
 * <p>A {@link LifeTable} is made from a schedule and a {@link Radix}. It gives the {@link Survivorship} from a start age,
 * which is l(x) and L(x), and the {@link Expectancies} e(x). Behind them:
 *
 * <ul>
 *   <li>{@code Subinterval}: the schedule's age intervals, cut at the ages of the rows. The index {@code s} counts them.
 *   <li>{@code Transitions}: an interval's intensities Q, and which states lead to which.
 *   <li>{@code Passage}: a subinterval's P and L, and their derivatives. {@code SeriesPassage} keeps Q sparse; {@code
 *       MatrixPassage} serves the paper's approximations and the open age group.
 *   <li>{@code StateShares}: how the survivors of the radix are spread over the states, from the youngest age up.
 *   <li>{@code ExpectedYears}: the recursion e(x) = L(x) + P(x) e(x + h), from the oldest age down.
 *   <li>{@code Errors}: the delta method, which carries a {@code Covariance} and {@code Loadings} along each of those two.
 * </ul>
 */
package org.sojourn.model.lifetable;
