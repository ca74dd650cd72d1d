package org.sojourn.jobs;

/**
 * A fault that the user can act on. Its message says what is wrong, where, and the remedy; it is printed without a stack
 * trace, and never holds personal data.
 */
public final class Refusal extends RuntimeException {
    private final int exitCode;

    private Refusal(int exitCode, String message) {
        super(message, null, false, false);
        this.exitCode = exitCode;
    }

    /** Wrong usage or configuration: exit code 2. */
    public static Refusal usage(String message) {
        return new Refusal(2, message);
    }

    /** Unusable data: exit code 3. */
    public static Refusal data(String message) {
        return new Refusal(3, message);
    }

    /** A fault of the surroundings, which a retry may mend: exit code 1. */
    public static Refusal passing(String message) {
        return new Refusal(1, message);
    }

    public int exitCode() {
        return exitCode;
    }
}
