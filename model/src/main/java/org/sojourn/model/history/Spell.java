package org.sojourn.model.history;

/**
 * A record of the time that a person spent in one state and region.
 *
 * @param end the first day after the spell, or {@link History#NEVER}
 * @param endState the state that the spell ends in, {@link #EXIT}, or {@link History#UNKNOWN}
 */
public record Spell(int start, int end, int state, int endState, int region) {
    /** The end state of a spell that ends by leaving the population. */
    public static final int EXIT = -2;
}
