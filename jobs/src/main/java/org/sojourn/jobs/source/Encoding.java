package org.sojourn.jobs.source;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a value into text. Where nothing names the encoding, bytes that are valid UTF-8 are that, and others
 * are Windows-1252, which includes the letters of Latin-1. So it does not matter how late the first accent comes.
 *
 * @param charset the encoding that the file or the configuration names
 */
public record Encoding(@Nullable String charset) implements Serializable {
    public static final Encoding UTF_8 = new Encoding("UTF-8");
    static final Encoding UNSTATED = new Encoding(null);

    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern ENDS =
            Pattern.compile("(?U)^[\\s\\uFEFF\\u200B]+|(?<![\\s\\uFEFF\\u200B])[\\s\\uFEFF\\u200B]+$");

    private static final String SIGN = "[¡-©¬-¹¼-¿×÷]";

    /** What the letters of other code pages, and UTF-8 with a stray byte, look like as Windows-1252. */
    private static final Pattern GARBLED = Pattern.compile(String.join(
            "|",
            "[ƒ†‡ˆ‰˜¤¦¨¬¯¸]",
            "\\p{L}[‚„¿¡]",
            "\\p{L}[…”•™›‹¢£¥±³¹¼¾×÷]\\p{L}",
            "^[™›”¥£]\\p{L}",
            "\\p{Ll}[ŠŒŽŸÀ-Þ]\\p{Ll}",
            "[À-ÿ]" + SIGN,
            SIGN + "[¡-ÿ]",
            "^[^“‹]*[”›]",
            "[À-ÿ]{5}",
            "^[À-ÿ]{3,}$"));

    /** Returns a cell's text, trimmed and in Unicode's composed form; null if its bytes are not of this encoding. */
    public @Nullable String decode(RawValue cell) {
        if (cell.type() != RawValue.Type.TEXT || cell.isAscii()) {
            return cell.plainText();
        }
        String text =
                strictly(charset == null || cell.isUnicode() ? StandardCharsets.UTF_8 : Charset.forName(charset), cell);
        if (text == null && charset == null) {
            text = strictly(WESTERN, cell);
            text = text == null || GARBLED.matcher(text).find() ? null : text;
        }
        return text == null || text.indexOf('\uFFFD') >= 0 ? null : tidy(text);
    }

    /** Returns a cell's text as well as it can be had, for headers and rejects. */
    public String decodeLeniently(RawValue cell) {
        String text = decode(cell);
        return text != null
                ? text
                : tidy(new String(
                        cell.bytes(),
                        cell.from(),
                        cell.to() - cell.from(),
                        charset == null ? WESTERN : Charset.forName(charset)));
    }

    public String describe() {
        return charset == null ? "UTF-8 or Windows-1252" : charset;
    }

    public static String tidy(String text) {
        return Normalizer.normalize(ENDS.matcher(text).replaceAll(""), Normalizer.Form.NFC);
    }

    private static @Nullable String strictly(Charset charset, RawValue cell) {
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(cell.bytes(), cell.from(), cell.to() - cell.from()))
                    .toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }
}
