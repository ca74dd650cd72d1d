package org.sojourn.jobs.source;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Keys that commas part within the first column of a tab-separated file, under a name such as {@code sex,age,geo\time}. */
record PackedKeys() implements Rewriting {
    private static final Pattern START = Pattern.compile(
            "(?m)^\\W{0,4}(\\w++(?:(?:,\\w++)++|(?:, \\w++)*+(?=\\\\)))(?:\\\\[\\w ]+)?\"? *\\t.*\\R+([^\\t\\r\\n]+)\\t");
    private static final int SEARCHED_BYTES = 1 << 16;

    static boolean areIn(byte[] head) {
        Matcher start =
                START.matcher(new String(head, 0, Math.min(head.length, SEARCHED_BYTES), StandardCharsets.ISO_8859_1));
        return start.find()
                && StringUtils.countMatches(start.group(1), ',') == StringUtils.countMatches(start.group(2), ',')
                && !TextRow.hasDigit(start.group(1).substring(0, 1));
    }

    /** Returns a key's name without that of the key which the other columns' headers hold. */
    static String name(String written) {
        return StringUtils.substringBefore(written, '\\');
    }

    @Override
    public InputStream apply(InputStream original) {
        return new FilterInputStream(original) {
            private boolean isInKeys = true;

            @Override
            public int read() throws IOException {
                int next = in.read();
                return next < 0 ? next : unpacked((byte) next) & 0xFF;
            }

            @Override
            public int read(byte[] target, int offset, int most) throws IOException {
                int length = in.read(target, offset, most);
                for (int at = offset; at < offset + length; at++) {
                    target[at] = unpacked(target[at]);
                }
                return length;
            }

            private byte unpacked(byte sign) {
                isInKeys = sign == '\n' || sign == '\r' || (isInKeys && sign != '\t');
                if (isInKeys && sign == '"') {
                    // A spreadsheet puts quotes round the keys when it saves the file again.
                    return ' ';
                }
                return isInKeys && sign == ',' ? (byte) '\t' : sign;
            }
        };
    }

    @Override
    public String describe() {
        return "separator tab, keys packed into the first column";
    }
}
