/**
 * One person's records, put in order and added up. {@link EventWalk} and {@link SpellWalk} turn events and spells into a
 * {@link History} of {@link Stay}s, and say why a record cannot apply. {@link Tally} adds histories up into {@link
 * CohortTables}; {@link Triangles} has the running sum that spares it a row for each person-year.
 */
package org.sojourn.model.history;
