package org.sojourn.jobs.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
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
    private final int[] columns;

    /** The places of the wanted values, in the order of their columns. Two may share a column. */
    private final int[] slots;

    private final ParquetValues[] readers;
    private int nextGroup;
    private int endGroup;
    private long rowsInGroup;
    private long rowInGroup;
    private long row;

    ParquetRows(ParquetFile file, Source.Range range, int[] columns, RawValue[] cells) throws IOException {
        this.file = file;
        this.cells = cells;
        this.columns = columns;
        slots = IntStream.range(0, columns.length)
                .filter(f -> columns[f] >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(f -> columns[f]))
                .mapToInt(f -> f)
                .toArray();
        for (int f : slots) {
            if (file.types().get(columns[f]) == ParquetType.UNREADABLE) {
                throw Refusal.data(
                        file.name() + ", column '" + file.header().get(columns[f]) + "' holds lists, structures,"
                                + " times of day or intervals. Export it as text, numbers or dates.");
            }
        }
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
        return IntStream.range(0, slots.length)
                .filter(k -> k == 0 || columns[slots[k]] != columns[slots[k - 1]])
                .mapToObj(k -> file.encoding().decodeLeniently(cells[slots[k]]))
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
            Map<Integer, ColumnDecoder> decoders =
                    reader.read(nextGroup, Arrays.stream(slots).map(f -> columns[f]));
            Arrays.setAll(readers, k -> new ParquetValues(Objects.requireNonNull(decoders.get(columns[slots[k]]))));
        }
        nextGroup++;
    }
}
