package org.sojourn.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** A page of the manual, whose code blocks the tests run. */
public record Page(String text) {
    /** A code block that opens with three backticks, its language and possibly a name. */
    public record Block(String language, String name, String text) {}

    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+) ?([^\\n]*)\\n(.*?)^```$");

    public static Page read(String path) throws IOException {
        return new Page(Files.readString(Sojourn.ROOT.resolve(path)));
    }

    public List<Block> blocks() {
        return BLOCK.matcher(text)
                .results()
                .map(found -> new Block(found.group(1), found.group(2), found.group(3)))
                .toList();
    }
}
