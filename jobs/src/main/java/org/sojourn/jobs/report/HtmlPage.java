package org.sojourn.jobs.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the template, the style sheet, the chart library, the scripts and the data into one file. */
final class HtmlPage {
    private static final String LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/";
    private static final Pattern PLACEHOLDER = Pattern.compile("/\\*(\\w+)\\*/");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import \\{[^}]*} from \"\\./([\\w-]+\\.js)\";\\n");

    private HtmlPage() {}

    static byte[] of(JsonNode contents) throws IOException {
        String style = resource("report.css");
        String library = "/*\n" + resource(LIBRARY + "NOTICE") + "\n" + resource(LIBRARY + "licenses/LICENSE-d3") + "*/"
                + resource(LIBRARY + "dist/echarts.min.js");
        String script = withImports("main.js", new HashSet<>());
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src "
                + hash(style) + "; script-src " + hash(library) + " " + hash(script);
        // Without '<', no text can end the script element or open a comment in it.
        String data = contents.toString().replace("<", "\\u003c");
        Map<String, String> parts =
                Map.of("policy", policy, "style", style, "library", library, "script", script, "contents", data);
        return PLACEHOLDER
                .matcher(resource("report.html"))
                .replaceAll(found -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(found.group(1)))))
                .getBytes(UTF_8);
    }

    /** Joins a module and those that it imports into one. They then share a scope, so their names must differ. */
    private static String withImports(String module, Set<String> joined) throws IOException {
        if (!joined.add(module)) {
            return "";
        }
        StringBuilder script = new StringBuilder();
        Matcher imports = IMPORT.matcher(resource(module));
        while (imports.find()) {
            script.append(withImports(imports.group(1), joined));
        }
        return script.append(imports.replaceAll("")).toString();
    }

    /** Reads a resource with the line ends that a browser gives it before it checks the hash. */
    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String source) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
