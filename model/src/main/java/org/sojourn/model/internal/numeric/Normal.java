package org.sojourn.model.internal.numeric;

/** The standard normal law. */
public final class Normal {
    /** The 97.5% point: 95% limits lie this many standard deviations from the mean. */
    public static final double Z = 1.959963984540054;

    private Normal() {}
}
