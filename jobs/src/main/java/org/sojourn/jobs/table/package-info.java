/**
 * The {@link Catalogue}. A {@link Table} declares the type of its rows and a {@link Column} for each of their values; each
 * stage's tables stand in a class of their own. A {@link Row} is a row as it is stored.
 */
package org.sojourn.jobs.table;
