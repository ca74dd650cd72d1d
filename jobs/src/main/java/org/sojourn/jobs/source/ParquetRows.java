package org.sojourn.jobs.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.parquet.ColumnDecoder;
import org.sojourn.jobs.parquet.ParquetInput;

/** The rows of some row groups of a Parquet file. Only the wanted columns are fetched. */
final class ParquetRows implements Source.Rows {
    private final ParquetFile file;
    private final RawValue[] cells;
    private final ParquetInput reader;
    private final int[] fetched;
    private final ParquetValues[] readers;

    // Each wanted column is read once, into its first slot. A second field of the same column gets a copy.
    private final int[] slots;
    private final int[] copies;
    private final int[] originals;

    private int nextGroup;
    private int endGroup;
    private long rowsInGroup;
    private long rowInGroup;
    private long row;

    ParquetRows(ParquetFile file, Source.Range range, int[] columns, RawValue[] cells) throws IOException {
        this.file = file;
        this.cells = cells;
        List<Integer> wanted = Arrays.stream(columns).boxed().toList();
        slots = wanted.stream()
                .filter(column -> column >= 0)
                .distinct()
                .sorted()
                .mapToInt(wanted::indexOf)
                .toArray();
        copies = IntStream.range(0, columns.length)
                .filter(f -> columns[f] >= 0 && wanted.indexOf(columns[f]) != f)
                .toArray();
        originals = Arrays.stream(copies).map(f -> wanted.indexOf(columns[f])).toArray();
        for (int f : slots) {
            if (file.types().get(columns[f]) == ParquetType.UNREADABLE) {
                throw Refusal.data(
                        file.name() + ", column '" + file.header().get(columns[f]) + "' holds lists, structures,"
                                + " times of day or intervals. Export it as text, numbers or dates.");
            }
        }
        fetched = Arrays.stream(slots).map(f -> columns[f]).toArray();
        readers = new ParquetValues[slots.length];
        moveTo(range);
        reader = new ParquetInput(file.bytes());
    }

    @Override
    public void moveTo(Source.Range range) {
        nextGroup = (int) range.from();
        endGroup = (int) range.to();
        rowInGroup = rowsInGroup;
        row = 0;
    }

    @Override
    public boolean next() throws IOException {
        try {
            while (rowInGroup == rowsInGroup) {
                if (nextGroup == endGroup) {
                    return false;
                }
                startGroup();
            }
            for (int column = 0; column < readers.length; column++) {
                cells[slots[column]] = readers[column].get(rowInGroup);
            }
        } catch (IOException | RuntimeException e) {
            throw ParquetFile.explained(file.name(), e);
        }
        for (int copy = 0; copy < copies.length; copy++) {
            cells[copies[copy]].copy(cells[originals[copy]]);
        }
        rowInGroup++;
        row++;
        return true;
    }

    @Override
    public long row() {
        return row;
    }

    @Override
    public long rowsSpanned() {
        return row;
    }

    @Override
    public boolean isMalformed() {
        return false;
    }

    @Override
    public boolean isLoneText() {
        return false;
    }

    @Override
    public String record() {
        return Arrays.stream(slots)
                .mapToObj(f -> file.encoding().decodeLeniently(cells[f]))
                .collect(Collectors.joining(","));
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private void startGroup() throws IOException {
        rowsInGroup = file.groupRows().get(nextGroup);
        rowInGroup = 0;
        if (rowsInGroup > 0 && readers.length > 0) {
            ColumnDecoder[] decoders = reader.read(nextGroup, fetched);
            Arrays.setAll(readers, column -> new ParquetValues(decoders[column]));
        }
        nextGroup++;
    }
}
