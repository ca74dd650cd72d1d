package org.sojourn.model.internal.estimation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.MatrixMethod;

/** Gives the cells of a line their probabilities. A cell waits for those that adjoin it if the method needs them. */
public final class Crossings {
    /** The probabilities across a cell. */
    public record Across(Cell cell, Crossing crossing) {}

    private final MatrixMethod method;
    private final List<CellEstimate> waiting = new ArrayList<>();

    public Crossings(MatrixMethod method) {
        this.method = method;
    }

    /** Takes the line's next cell, and returns those that wait no more, in their order. */
    public List<Across> add(CellEstimate cell) {
        if (!method.usesNeighbours()) {
            return List.of(new Across(cell.crossed(), Crossing.of(method, cell.matrix())));
        }
        boolean adjoins =
                waiting.isEmpty() || adjoin(waiting.get(waiting.size() - 1).crossed(), cell.crossed());
        List<Across> done = adjoins ? List.of() : finish();
        waiting.add(cell);
        return done;
    }

    /** Ends the line, and returns the cells that still waited. */
    public List<Across> finish() {
        // Later cohorts are younger.
        boolean falling = !waiting.isEmpty() && waiting.get(0).cell().age() == null;
        if (falling) {
            Collections.reverse(waiting);
        }
        List<Across> done = new ArrayList<>();
        for (Crossing crossing : Crossing.ofAdjoining(
                method, waiting.stream().map(CellEstimate::matrix).toList())) {
            done.add(new Across(waiting.get(done.size()).crossed(), crossing));
        }
        if (falling) {
            Collections.reverse(done);
        }
        waiting.clear();
        return done;
    }

    private static boolean adjoin(Cell first, Cell second) {
        if (first.age() != null && second.age() != null) {
            return first.age() + first.span() == second.age();
        }
        return first.cohort() != null
                && first.cohortWidth() != null
                && Integer.valueOf(first.cohort() + first.cohortWidth()).equals(second.cohort());
    }
}
