package org.sojourn.model.internal.quality;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Gathers warnings. One that is raised in many places is told once, with the first of them. The messages do not depend on
 * how often, or in which order, anything was added.
 */
public final class Warnings implements Serializable {
    /** A warning in words: what was seen, where, and what to do. */
    public record Message(Warning.Kind kind, String text) {}

    private static final int MAX_PLACES_TOLD = 8;

    private final Map<Warning, SortedSet<String>> places = new HashMap<>();

    /** Adds a warning whose words already say where. */
    public void add(Warning warning) {
        var unused = placesOf(warning);
    }

    /** Adds a warning at a place, such as "region 0301 in 2023". */
    public void add(Warning warning, String place) {
        placesOf(warning).add(place);
    }

    public Warnings addAll(Warnings other) {
        other.places.forEach((warning, where) -> placesOf(warning).addAll(where));
        return this;
    }

    /** Returns the messages, in the order of their kinds. */
    public List<Message> messages() {
        return places.entrySet().stream()
                .map(entry -> message(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing(Message::kind).thenComparing(Message::text))
                .toList();
    }

    private SortedSet<String> placesOf(Warning warning) {
        return places.computeIfAbsent(warning, added -> new TreeSet<>());
    }

    private static Message message(Warning warning, SortedSet<String> places) {
        String where = places.stream().limit(MAX_PLACES_TOLD).collect(Collectors.joining("; "));
        String more = places.size() > MAX_PLACES_TOLD ? "; and " + (places.size() - MAX_PLACES_TOLD) + " more" : "";
        String text = warning.seen() + (places.isEmpty() ? "" : ": " + where + more) + ". " + warning.remedy();
        // A code may hold a line break, and a warning takes one line.
        return new Message(warning.kind(), text.replaceAll("\\p{Cc}", " "));
    }
}
