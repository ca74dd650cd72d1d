/** A schedule as the life table and the projection both read it. It is no part of the library, and may change. */
package org.sojourn.model.internal.markov;
