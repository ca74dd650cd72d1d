package org.sojourn.model.internal.sums;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Finds the labels of a column whose counts are the sums of those of others, cell by cell.
 *
 * <p>A sum must be more than chance. Two Poisson counts that make 2T are equal with a probability below 1 / √(πT), and
 * places also differ by some percent. So a cell that agrees to within a window w is evidence of log(√(πT + (T / 10)²) / w).
 * Together the cells must outweigh the number of sums that could have been tried, 200 times over; or just once, if the labels
 * are few and the sum is exact in every cell.
 */
public final class Subtotals {
    /**
     * A label and those that it is the sum of. With one part it is a second name, as that of a county with one town is.
     *
     * @param evidence the logarithm of the odds against chance
     */
    public record Sum(String total, List<String> parts, double evidence) {
        /** Tells whether chance is out of the question, whatever other tables say. */
        public boolean isCertain() {
            return evidence > Math.log(1e12);
        }
    }

    private static final double ENOUGH = Math.log(200);
    private static final double REFUTED = Double.NEGATIVE_INFINITY;
    private static final int SEVERAL_CELLS = 3;

    /** One cell in so many may have been revised. */
    private static final int CELLS_PER_SLIP = 20;

    /** So many units are no small count: they do not repeat by chance, nor is none beside them a count at all. */
    private static final int MANY_UNITS = 10;

    private static final int MOST_TRIED_IN_FULL = 12;
    private static final int MOST_FITTED = 600;
    private static final Pattern CODE_END = Pattern.compile("(?<=\\d)(00)*( .*)?$");

    private final List<String> labels;
    private final double[][] counts;
    private final Rounding rounding;
    private final double[] sizes;
    private final List<Integer> rising;
    private final NavigableMap<String, Integer> byCode = new TreeMap<>();

    /** Made-up places of the sizes 1, 2, 3 and 4 are no hierarchy. Among such, fixed shares count only if none is left over. */
    private final boolean mayBeLadder;

    /** Takes the labels in the order of their file, and for each its count in the same cells. All must be known. */
    public Subtotals(List<String> labels, double[][] counts, Rounding rounding) {
        this.labels = labels;
        this.counts = counts;
        this.rounding = rounding;
        sizes = Stream.of(counts)
                .mapToDouble(cells -> Arrays.stream(cells).map(Math::abs).sum())
                .toArray();
        rising = IntStream.range(0, labels.size())
                .filter(label -> sizes[label] > 0)
                .boxed()
                .sorted(comparingDouble((Integer label) -> sizes[label])
                        .thenComparing(this::rank)
                        .thenComparing(labels::get))
                .toList();
        rising.forEach(label -> byCode.put(labels.get(label), label));
        mayBeLadder = labels.size() > MOST_TRIED_IN_FULL
                || rising.stream().filter(this::hasSizeOfTwo).count() > 1;
    }

    private boolean hasSizeOfTwo(int label) {
        return rising.stream()
                .anyMatch(one -> rising.stream()
                        .anyMatch(other -> one < other && Rounding.areEqual(sizes[label], sizes[one] + sizes[other])));
    }

    /** Returns the totals, from the smallest. */
    public List<Sum> find() {
        if (rising.size() < 3) {
            return List.of();
        }
        int largest = rising.get(rising.size() - 1);
        Optional<Sum> ofAll = proved(largest, rising.subList(0, rising.size() - 1), 0, true);
        if (ofAll.isPresent()) {
            return List.of(ofAll.get());
        }
        if (labels.size() <= MOST_TRIED_IN_FULL) {
            Search apart = new Search(true, false);
            if (apart.isWhole()) {
                return apart.result();
            }
        }
        Search trusting = new Search(true, true);
        return !mayBeLadder || trusting.isWhole() || trusting.sums.isEmpty()
                ? trusting.result()
                : new Search(false, true).result();
    }

    /** Returns the sum that makes a label the total of some others, if the counts bear it out. */
    public Optional<Sum> prove(String total, Predicate<String> isPart) {
        List<Integer> parts =
                rising.stream().filter(label -> isPart.test(labels.get(label))).toList();
        return labels.contains(total) ? ofSeveral(labels.indexOf(total), parts, 0, true) : Optional.empty();
    }

    /** Returns the sum that makes a label the total of those whose codes start alike, also if they follow each other in time. */
    public Optional<Sum> proveByCode(String total) {
        int label = labels.indexOf(total);
        List<Integer> parts = rising.stream()
                .filter(part -> label >= 0 && part != label && labels.get(part).startsWith(stem(label)))
                .toList();
        if (parts.size() < 2) {
            return Optional.empty();
        }
        double[] sum = new double[counts[label].length];
        Arrays.setAll(
                sum,
                cell -> parts.stream().mapToDouble(part -> counts[part][cell]).sum());
        return new Subtotals(List.of(total, ""), new double[][] {counts[label], sum}, rounding)
                .proved(0, List.of(1), Math.log(rising.size()), true)
                .map(twin ->
                        new Sum(total, parts.stream().sorted().map(labels::get).toList(), twin.evidence));
    }

    /** Tells whether these counts have all the labels of a sum, and do not bear it out. */
    public boolean refutes(Sum sum) {
        int total = labels.indexOf(sum.total());
        List<Integer> parts = sum.parts().stream().map(labels::indexOf).toList();
        return total >= 0 && !parts.contains(-1) && evidence(total, parts, true) == REFUTED;
    }

    /** Returns the label with the highest counts. */
    public Optional<String> largest() {
        return rising.isEmpty() ? Optional.empty() : Optional.of(labels.get(rising.get(rising.size() - 1)));
    }

    /** Returns the sum of some labels over all cells, as a multiple of that of the {@link #largest}. */
    public double share(Set<String> some) {
        return rising.stream()
                .filter(label -> some.contains(labels.get(label)))
                .mapToDouble(label -> sizes[label] / sizes[rising.get(rising.size() - 1)])
                .sum();
    }

    /** Goes from the smallest label to the largest, and tries for each the parts that codes, order and counts suggest. */
    private final class Search {
        final List<Sum> sums = new ArrayList<>();
        private final boolean trustsShares;
        private final List<Integer> leaves = new ArrayList<>();
        private final LinearFit fit = new LinearFit(Math.min(counts[0].length, 2 * MOST_FITTED));

        /** The labels so far that are no part of any total. */
        private final BitSet free = new BitSet();

        /** @param joinsTwins whether labels with the same counts may be one place */
        Search(boolean trustsShares, boolean joinsTwins) {
            this.trustsShares = trustsShares;
            int before = -1;
            for (int label : rising) {
                Optional<Sum> sum =
                        joinsTwins && before >= 0 && Arrays.equals(counts[label], counts[before]) && free.get(before)
                                ? proved(label, List.of(before), 0, true)
                                : Optional.empty();
                sum.or(() -> sumFor(label)).ifPresentOrElse(this::add, () -> addLeaf(label));
                free.set(label);
                before = label;
            }
        }

        boolean isWhole() {
            return free.stream().noneMatch(leaves::contains);
        }

        /** Two labels with the same counts are one place only if a total counts them once, or their codes say so. */
        List<Sum> result() {
            Set<String> counted = sums.stream()
                    .map(Sum::parts)
                    .filter(parts -> parts.size() > 1)
                    .flatMap(List::stream)
                    .collect(Collectors.toSet());
            return sums.stream()
                    .filter(sum -> sum.parts().size() > 1
                            || counted.contains(sum.total())
                            || counted.contains(sum.parts().get(0))
                            || (!counted.isEmpty() && sum.parts().get(0).startsWith(stem(labels.indexOf(sum.total())))))
                    .toList();
        }

        private void add(Sum sum) {
            sums.add(sum);
            sum.parts().forEach(part -> free.clear(byCode.getOrDefault(part, 0)));
        }

        private void addLeaf(int label) {
            leaves.add(label);
            if (rising.size() <= MOST_FITTED) {
                fit.add(label, counts[label]);
            }
        }

        private Optional<Sum> sumFor(int label) {
            String stem = stem(label);
            List<Integer> coded = byCode.subMap(stem, stem + Character.MAX_VALUE).values().stream()
                    .filter(free::get)
                    .toList();
            double places = Math.log(4.0 * rising.size());
            int largest = rising.get(rising.size() - 1);
            return ofSeveral(label, coded, places, true)
                    .or(() -> ofSeveral(label, beside(label, 1), places, trustsShares))
                    .or(() -> ofSeveral(label, beside(label, -1), places, trustsShares))
                    .or(() -> ofSeveral(
                            label, label == largest ? free.stream().boxed().toList() : List.of(), places, trustsShares))
                    .or(() -> subsets(label)
                            .flatMap(parts -> ofSeveral(label, parts, places + choices(parts), !mayBeLadder).stream())
                            .findFirst());
        }

        /** Returns the free labels that follow one in the file, or precede it, as far as brings them nearest to it. */
        private List<Integer> beside(int label, int step) {
            List<Integer> run = new ArrayList<>();
            double lacking = sizes[label];
            int next = label;
            while ((next = step > 0 ? free.nextSetBit(next + 1) : free.previousSetBit(next - 1)) >= 0
                    && sizes[next] < 2 * lacking) {
                run.add(next);
                lacking -= sizes[next];
            }
            return run;
        }

        private Stream<List<Integer>> subsets(int label) {
            if (leaves.size() > MOST_TRIED_IN_FULL) {
                return Stream.of(fit.terms(counts[label]));
            }
            double[] reached = new double[1 << leaves.size()];
            for (int chosen = 1; chosen < reached.length; chosen++) {
                reached[chosen] =
                        reached[chosen & (chosen - 1)] + sizes[leaves.get(Integer.numberOfTrailingZeros(chosen))];
            }
            return IntStream.range(1, reached.length)
                    .filter(chosen -> Math.abs(reached[chosen] - sizes[label]) < sizes[label] / 10)
                    .mapToObj(chosen -> BitSet.valueOf(new long[] {chosen}).stream()
                            .mapToObj(leaves::get)
                            .toList());
        }

        private double choices(List<Integer> parts) {
            return CombinatoricsUtils.binomialCoefficientLog(leaves.size(), parts.size());
        }
    }

    private Optional<Sum> ofSeveral(int total, List<Integer> parts, double tries, boolean trustsShares) {
        double size = parts.stream().mapToDouble(part -> sizes[part]).sum();
        return parts.size() > 1 && size > sizes[total] / 2 && size < sizes[total] * 1.5
                ? proved(total, parts, tries, trustsShares)
                : Optional.empty();
    }

    private Optional<Sum> proved(int total, List<Integer> parts, double tries, boolean trustsShares) {
        double evidence = evidence(total, parts, trustsShares) - tries;
        boolean isPlain =
                evidence > 0 && parts.size() > 1 && labels.size() <= MOST_TRIED_IN_FULL && isExact(total, parts);
        return evidence < ENOUGH && !isPlain
                ? Optional.empty()
                : Optional.of(new Sum(
                        labels.get(total),
                        parts.stream().sorted().map(labels::get).toList(),
                        evidence));
    }

    private boolean isExact(int total, List<Integer> parts) {
        return IntStream.range(0, counts[total].length)
                .allMatch(cell -> Rounding.areEqual(
                        counts[total][cell],
                        parts.stream().mapToDouble(part -> counts[part][cell]).sum()));
    }

    private double evidence(int total, List<Integer> parts, boolean trustsShares) {
        double rounded = evidence(total, parts, trustsShares, true);
        return rounded == REFUTED ? REFUTED : Math.max(rounded, evidence(total, parts, trustsShares, false));
    }

    /** @param trustsShares whether a cell counts although the parts have their usual shares in it */
    private double evidence(int total, List<Integer> parts, boolean trustsShares, boolean isRounded) {
        double unit = rounding.unit();
        double many = MANY_UNITS * Math.max(1, unit);
        int cells = counts[total].length;
        int compared = 0;
        int slips = 0;
        int telling = 0;
        double evidence = 0;
        Set<List<Double>> smallOnes = new HashSet<>();
        for (int cell = 0; cell < cells; cell++) {
            double count = counts[total][cell];
            double sum = 0;
            int filled = 0;
            boolean isUsual = !trustsShares;
            for (int part : parts) {
                double share = counts[part][cell];
                sum += share;
                filled += share == 0 ? 0 : 1;
                isUsual = isUsual && Math.abs(share - count * sizes[part] / sizes[total]) <= unit;
            }
            if ((count == 0 && filled == 0) || ((count == 0 || filled == 0) && Math.abs(count + sum) >= many)) {
                continue;
            }
            compared++;
            double slack = isRounded ? rounding.slack(parts.size(), count) : 0;
            if (Math.abs(count - sum) > slack && !Rounding.areEqual(count, sum)) {
                if (++slips * CELLS_PER_SLIP > cells) {
                    return REFUTED;
                }
            } else if (filled >= Math.min(2, parts.size()) && !isUsual) {
                telling++;
                if (Math.abs(count) >= many || smallOnes.add(in(cell, parts))) {
                    double spread = Math.sqrt(Math.PI * Math.abs(count) + count * count / 100);
                    evidence += Math.max(0, Math.log(spread / (2 * slack + unit)));
                }
            }
        }
        if (slips * CELLS_PER_SLIP > compared) {
            return REFUTED;
        }
        // That one label is all the others is the likeliest of sums, and needs a cell less.
        int several = parts.size() > 1 && parts.size() == rising.size() - 1 ? 2 : SEVERAL_CELLS;
        return telling < several ? 0 : evidence - slips * Math.log(compared);
    }

    private List<Double> in(int cell, Collection<Integer> parts) {
        return parts.stream().map(part -> counts[part][cell]).toList();
    }

    /** Orders labels with the same counts, so that the first is kept: 0980 before 09, but DE before DE_TOT. */
    private int rank(int label) {
        return stem(label).matches(".*\\d")
                ? -stem(label).length()
                : stem(label).length();
    }

    /** Returns what the codes within a place would start with: 01 for "01 Stockholm" and for 0100. */
    private String stem(int label) {
        return CODE_END.matcher(labels.get(label)).replaceFirst("");
    }
}
