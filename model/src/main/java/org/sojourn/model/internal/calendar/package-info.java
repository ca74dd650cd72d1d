/** The calendar rule that the tally and the simulation share. It is no part of the library, and may change. */
package org.sojourn.model.internal.calendar;
