package org.sojourn.jobs.source;

import java.util.List;
import java.util.function.ToIntFunction;

/**
 * How to know the header where titles may stand above it.
 *
 * @param score how many of the wanted columns a row names
 * @param required the names that the header must have
 * @param personal whether the rows are personal data, which no message may show in mistake for a header
 */
public record ExpectedHeader(ToIntFunction<List<String>> score, List<String> required, boolean personal) {}
