package org.sojourn.jobs.stage.aggregate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.input.Records;
import org.sojourn.model.internal.geography.Stratum;

/** Numbers the strata of one split as they appear, and counts their rows. */
final class SplitStrata {
    /** A node of a tree with a level for each column, which finds a row's stratum without making anything. */
    private static final class Node {
        @Nullable
        Node[] children = new Node[0];

        int number = -1;
        long rows;
    }

    private final Records records;
    private final List<String> by;
    private final int[] fields;
    private final Node root = new Node();
    private final Map<Node, Stratum> leaves = new LinkedHashMap<>();

    SplitStrata(Records records, List<String> columns, List<String> by) {
        this.records = records;
        this.by = by;
        fields = by.stream().mapToInt(columns::indexOf).toArray();
    }

    /** Returns a {@code by} field that the row leaves empty, or -1. */
    int emptyField() {
        for (int field : fields) {
            if (records.code(field) < 0) {
                return field;
            }
        }
        return -1;
    }

    /** Returns the number of the row's stratum, which is null where the row is empty, and in a field that is left out. */
    int number(int leftOut) {
        Node node = root;
        for (int column = 0; column < fields.length; column++) {
            int code = fields[column] == leftOut ? 0 : records.code(fields[column]) + 1;
            if (code > Packed.MAX_REGIONS) {
                throw tooManyValues(by.get(column));
            }
            if (code >= node.children.length) {
                node.children = Arrays.copyOf(node.children, code + 1);
            }
            Node child = node.children[code];
            if (child == null) {
                child = new Node();
                node.children[code] = child;
            }
            node = child;
        }
        if (node.number < 0) {
            node.number = leaves.size();
            String[] values = Arrays.stream(fields)
                    .mapToObj(field -> field == leftOut ? null : records.text(field))
                    .toArray(String[]::new);
            leaves.put(node, Stratum.of(by, values));
            Codebook.refuseIfTooManyStrata(leaves.size(), by);
        }
        node.rows++;
        return node.number;
    }

    /** Returns the rows of each stratum, in the order of their numbers. */
    Map<Stratum, Long> rows() {
        Map<Stratum, Long> rows = new LinkedHashMap<>();
        leaves.forEach((leaf, stratum) -> rows.put(stratum, leaf.rows));
        return rows;
    }

    static Refusal tooManyValues(String column) {
        return Refusal.data("The column '" + column + "' has more than the " + Packed.MAX_REGIONS
                + " different values that a 'by' column may have. Group its values, or take it out of 'by'.");
    }
}
