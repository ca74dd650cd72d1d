/**
 * What published tables lack, and what looks wrong in them. The {@link Totals} of each {@link Sheet} make a {@link Timeline}
 * for each stratum. {@link AbsentPopulation} and {@link AbsentEvents} find the years whose absent rows cannot be zeros, and
 * {@link MissingYears} all that rests on those, or on the {@link Blanks} that have no value; it collects them as {@link Holes}.
 * {@link ListedAges} show a year of which only a part is there. {@link Slips}
 * feeds the rules that registers share. {@link SummedHoles} passes the holes on to a total.
 *
 * <p>Where boundaries change, the {@link PartSums} come first. {@link Mergers} tells from them which codes make up a region
 * in each year, {@link AbsentParts} finds those that lack rows, which {@link PartLacks} passes on, and
 * the {@link Recoding} puts each row on today's map.
 *
 * <p>Internal: any release may change it.
 */
package org.sojourn.model.internal.published;
