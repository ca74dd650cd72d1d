package org.sojourn.jobs.input;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.States;

/** A state that can have one value alone needs no column, unless a column under another name says otherwise. */
final class ImpliedStates {
    private static final Set<String> KINDS = Set.of("birth", "entry", "exit", "censor", "move", "childbirth");

    private ImpliedStates() {}

    /** Tells whether nothing in an entry says where its flows or rates lead. */
    static boolean lacksDestination(InputEntry entry) {
        return lacks(entry, "to_state") && !entry.has(CountSchema.KIND) && !entry.has(CountSchema.TO_REGION);
    }

    /** Refuses an unused column of states or kinds that the implied state would override, and says where rows lead. */
    static void check(RowSample sample) {
        States states = sample.states;
        InputEntry entry = sample.entry;
        InputSpec spec = entry.spec();
        boolean leads = lacksDestination(entry);
        if (!leads && !lacks(entry, "state")) {
            return;
        }
        String field = leads ? "to_state" : "state";
        for (RowSample.Column column : sample.columns) {
            List<String> labels = column.texts.keySet().stream()
                    .filter(label -> !column.totalWords.contains(label))
                    .map(column::text)
                    .filter(label -> !label.isEmpty())
                    .toList();
            // States called 1 or M share their names with the codes of any column.
            boolean areStates = labels.stream()
                    .allMatch(label -> label.matches(".*\\p{L}{2}.*")
                            && (states.find(label) >= 0 || (leads && KINDS.contains(Names.folded(label)))));
            Optional<String> other = labels.stream()
                    .filter(label -> leads ? labels.size() > 1 || states.find(label) < 0 : isAbsorbing(label, states))
                    .findFirst();
            if (column.slot.isUnused()
                    && areStates
                    && other.isPresent()
                    && spec.shape().sumOver().stream().noneMatch(column.slot::isCalled)) {
                boolean areKinds =
                        spec.table().equals("input.flows") && labels.stream().allMatch(label -> states.find(label) < 0);
                throw Refusal.data(entry.file() + " has no column '" + field + "', but its unused column '"
                        + column.slot.heading() + "' holds " + Yaml.of(labels) + ", so not all rows can be taken for "
                        + (leads ? "the one transition" : "the living") + ". Set " + spec.key()
                        + ".columns, beside the path:"
                        + Yaml.line("columns", spec.columns(), areKinds ? "kind" : field, column.slot.heading()));
            }
        }
        if (leads && states.space().liveCount() == 1 && states.space().names().size() == 2) {
            entry.decisions()
                    .add("every row is read as a transition to '"
                            + states.space().name(1) + "'");
        }
    }

    private static boolean isAbsorbing(String label, States states) {
        return states.find(label) >= 0 && !states.space().isLive(states.find(label));
    }

    private static boolean lacks(InputEntry entry, String name) {
        return entry.fields().stream().anyMatch(field -> field.name().equals(name) && !entry.has(field));
    }
}
