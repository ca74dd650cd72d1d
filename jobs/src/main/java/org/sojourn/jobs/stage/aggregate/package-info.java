/**
 * Individual records into counts. {@link AggregateStage} opens the {@link Register} and runs three steps, with a shuffle
 * of {@link Parcel}s between each and the next.
 *
 * <ol>
 *   <li>{@link SplitScan} reads a split. {@link RowPacker} turns its rows into {@link Packed} records, in {@link Blocks} by
 *       person. The {@link Codebook} then gives the strata and rows of all splits one numbering, with {@link
 *       RegionNumbers} on today's map, which the {@link CodeUses} help to settle.
 *   <li>{@link PartitionTally} takes one partition. {@link PersonIndex} brings a person's records together, {@link
 *       Dossier} unpacks them, and {@link Assembly} makes the history that the model tallies, without the
 *       {@link Childbirths} that another file repeats. Where events stand alone, {@link PersonFinder} says whose they are.
 *   <li>The partial counts go to their {@link Address}, where {@link CohortRows} adds them up and writes them.
 *       {@link Accounts} shows that every record was used or rejected, and {@link Symptoms} gives the warnings.
 * </ol>
 *
 * <p>Each {@link Reject} goes along through both shuffles, packed by a {@link RejectPacker}.
 */
package org.sojourn.jobs.stage.aggregate;
