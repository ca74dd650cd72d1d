/**
 * The one parser, which says what the raw rows of a source mean.
 *
 * <p>{@link Inputs} opens each {@link InputTable} once, as a list of {@link InputEntry}s. {@link Reshaping} makes each
 * file a {@link Reshaped} one where options ask for it: a {@link RowFilter} drops rows, and {@link Across} finds the keys in
 * the {@link Caption}s of a wide table. A {@link Description} tells {@code check} of the result, and {@link Advice} says,
 * from the {@link FirstRows}, what {@link Yaml} a table lacks.
 *
 * <p>On the driver, {@link Header} finds the declared {@link Field}s among each file's columns, and a {@link Survey} of its first rows decides how they are
 * written, from {@link DateEvidence}, {@link ClockEvidence} and {@link NumberEvidence}. The result is a {@link Layout},
 * which goes to the tasks in each {@link InputSplit}. {@link PointZero} decides for all tables at once what 301.0 is.
 * {@link Headings} are the names that a header should have. {@link Misspellings} finds the slips in it, and {@link
 * Discretion} shows what looks like data as {@link Patterns}.
 *
 * <p>{@link Records} is the cursor over a split. It reads dates with a {@link DateReader}, which has {@link DateText} cut
 * them up; numbers by their {@link DecimalMark}; and labels through {@link Codes}, {@link AgeLabels} and {@link
 * TotalLabels}. A register is read from it directly. Counts, rates and persons are a {@link ParsedTable}, which hands each
 * {@link InputRow} to a schema such as {@link CountSchema} or {@link RateSchema}. {@link LastRow} tells whether a text was
 * cut short.
 *
 * <p>Before that, {@link Sifting} takes a {@link RowSample} of each entry, by its {@link RowLabels}. From it come the {@link
 * TotalRows}, the {@link SummedColumns}, the {@link RepeatedRows} and the widths of {@link BareAges}. {@link AgeSeries}
 * settles the ages that only the rest of an {@link AgeList} explains. Faults count within the {@link UsedYears}. The result
 * is a {@link Sieve}, which goes to the tasks with each part of the table.
 *
 * <p>{@link LevelSchema} and {@link ChangeSchema} read the map of the regions. Its {@link RegionLabels} tell regions from
 * their sums, and {@link OnMap} recodes the rows of a table, such as one of the {@link GivenCounts}.
 *
 * <p>A {@link YearReader} reads {@link YearLabels}, which a {@link YearRule} gives their meaning in a table and {@link
 * YearEvidence} judges together. {@link Units} warns of thousands that nobody has told of.
 */
package org.sojourn.jobs.input;
