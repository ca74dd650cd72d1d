/**
 * Databases, catalogues and other formats, through Spark's own sources. No other package uses Spark SQL, and a run on plain
 * files loads none of it.
 *
 * <p>{@link Connectors} opens an entry as a {@link SparkTable}, which is a source like a file. A {@link Database} or a
 * {@link Lake} finds its rows. Each set of columns that is asked for becomes a {@link Scan}, whose rows {@link ScanRows}
 * turns into raw values. A {@link Pass} is what one reading of a partition saw. {@link Faults} words what goes wrong,
 * and {@link QuietConnections} keeps the password out of Spark's log.
 */
package org.sojourn.jobs.sql;
