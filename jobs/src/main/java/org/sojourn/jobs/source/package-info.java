/**
 * Where input rows come from. A {@link Source} gives rows of {@link RawValue}s under a header, and knows nothing of what
 * they mean; the package {@code input} parses them.
 *
 * <p>{@link Listing} finds the files of a path, and {@link FileKind} opens each as what its first bytes say. For text,
 * {@link CsvSniffer} makes a {@link CsvFile}, whose {@link CsvRows} take {@link TextBytes} through the {@link CsvScanner}.
 * It judges the {@link TextRow}s of the {@link TextHead} for the {@link HeaderRows}, the {@link Stubs} and the {@link Notes}. A {@link Rewriting} makes
 * such text of {@link AlignedColumns}, of {@link PackedKeys} and of a {@link Workbook}'s {@link Worksheet}, so all are read alike.
 * {@link Signs} are the flags beside a number, and what stands in its place.
 * A {@link ParquetFile} gives {@link ParquetRows}, which {@link ParquetValues} fills by each column's type.
 * Its footer gives the {@link ColumnZones} and the {@link SparkCalendar}.
 * {@link LakeTables} and {@link DoubleFiles} refuse files whose rows would count wrongly.
 */
package org.sojourn.jobs.source;
