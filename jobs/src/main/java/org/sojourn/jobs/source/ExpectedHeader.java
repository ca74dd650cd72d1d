package org.sojourn.jobs.source;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;

/**
 * How to know the header where titles may stand above it.
 *
 * @param score how many of the wanted columns a row names
 * @param required how many of them the header must have
 * @param published whether the table is one of counts or rates, and not of persons
 * @param wide whether the user has said that the headers of some columns hold keys, such as years
 * @param hasDefault whether a blank has a meaning of its own in the column of a name and a place, which is then no stub
 */
public record ExpectedHeader(
        ToIntFunction<List<String>> score,
        int required,
        boolean published,
        boolean wide,
        BiPredicate<String, Integer> hasDefault) {}
