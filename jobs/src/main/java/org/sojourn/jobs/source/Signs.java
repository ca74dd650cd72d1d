package org.sojourn.jobs.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What offices write beside a number, or in its place. Flags are a closed set, so that a unit or a multiplier, as in 12 k,
 * 3 bn or 5%, is never dropped as one.
 */
public final class Signs {
    private static final int MAX_LENGTH = 60;
    private static final String FLAG = " (?!(?:bn|cr|pcs?|pp|pers?)$)[bcdefinprsuz]{1,4}| ?[prPR]| [E]| ?[@|][A-Z]"
            + "| ?[*†‡]{1,3}| ?[ᵃᵇᶜᵈᵉᵖʳᴱ]{1,3}| ?⁽?[⁰¹²³⁴-⁹]{1,2}⁾| \\d{1,2}\\)"
            + "| ?[(\\[](?:[a-ln-z&&[^kt]]|[PRE]|note \\d{1,2})[)\\]]";
    private static final Pattern FLAGGED = Pattern.compile("(.*?[\\d:.\\p{Pd}−])(?:" + FLAG + "){1,3}");
    private static final Pattern ZERO = Pattern.compile("[\\p{Pd}−]");
    private static final Pattern NO_VALUE = Pattern.compile(":(?: m)?|\\.{1,6}|…|\\[[cxz]]|[xX]");

    private Signs() {}

    /** Returns a text without its flags, and 0 for a dash. */
    public static String bare(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH || isDigit(text.charAt(text.length() - 1))) {
            return text;
        }
        String spaced = text.replaceAll("\\p{Z}+", " ").strip();
        Matcher flagged = FLAGGED.matcher(spaced);
        String bare = flagged.matches() ? flagged.group(1) : spaced;
        return ZERO.matcher(bare).matches() ? "0" : bare;
    }

    /** Tells whether a {@link #bare} text says that there is no value. */
    public static boolean isNoValue(String bare) {
        return NO_VALUE.matcher(bare).matches();
    }

    private static boolean isDigit(char sign) {
        return sign >= '0' && sign <= '9';
    }
}
