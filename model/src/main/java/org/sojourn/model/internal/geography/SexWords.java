package org.sojourn.model.internal.geography;

import java.util.regex.Pattern;

/** How offices write the sexes. It only helps to find a column: a code is never changed by it. */
public final class SexWords {
    private static final Pattern COLUMN =
            Pattern.compile("(?iu)sex|sesso|gender|geschlecht|geslacht|^k(j?[oöø]|j?oe)nn?$|sukupuoli");
    private static final Pattern MEN = Pattern.compile("(?iu)m|males?|m[aäæe]n(n|d|nd|nen|ner|nlich)?|hom(me|bre)s?"
            + "|boys|masculin[oa]?|varones|homens|maschi|uomini|miehet|mężczyźni|muži|moški");
    private static final Pattern WOMEN = Pattern.compile(
            "(?iu)[fwkv]|females?|wom[ae]n|girls|frauen|weiblich|vrouwen"
                    + "|kvin(nor|ner|der)|femmes?|f[eé]m[ie]nin[oa]?|mujer(es)?|mulheres|femmine|donne|naiset|kobiety|ženy|ženske");

    private SexWords() {}

    public static boolean namesColumn(String name) {
        return COLUMN.matcher(name).find();
    }

    public static boolean isMen(String code) {
        return MEN.matcher(code).matches();
    }

    public static boolean isSex(String code) {
        return isMen(code) || WOMEN.matcher(code).matches();
    }
}
