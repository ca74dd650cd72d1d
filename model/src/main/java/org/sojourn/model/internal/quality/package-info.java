/**
 * The rules by which data and results look wrong. Each gives a {@link Warning}, which {@link Warnings} gathers.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.quality;
