package org.sojourn.jobs.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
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

    /** The places of the wanted values. Two may share a column. */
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
        slots = IntStream.range(0, columns.length).filter(f -> columns[f] >= 0).toArray();
        for (int column : IntStream.of(columns).sorted().toArray()) {
            if (column >= 0 && file.content(column) == Source.Content.UNREADABLE) {
                throw Refusal.data(file.name() + ", column '" + file.header().get(column) + "' holds lists, structures,"
                        + " times of day, intervals or values of a type that is not known. Export it as text, numbers or"
                        + " dates.");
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
            throw Damage.explained(file.name(), "Parquet", e);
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
    public String record() {
        Map<Integer, String> byColumn = new TreeMap<>();
        for (int f : slots) {
            byColumn.put(columns[f], file.encoding().decodeLeniently(cells[f]));
        }
        return String.join(",", byColumn.values());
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
            Arrays.setAll(
                    readers,
                    k -> new ParquetValues(Objects.requireNonNull(decoders.get(columns[slots[k]])), file.calendar()));
        }
        nextGroup++;
    }
}
