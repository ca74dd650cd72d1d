/**
 * A schedule as its users read it: the {@link Risks} of an interval, the {@link Deviation} of a sum of rates, and the {@link Thinness} of what rests on it. It is no
 * part of the library, and may change.
 */
package org.sojourn.model.internal.markov;
