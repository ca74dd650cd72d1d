package org.sojourn.jobs.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.Type;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.FileBytes;
import org.sojourn.jobs.parquet.ParquetInput;

/**
 * A Parquet file.
 *
 * @param groupRows the number of rows in each row group
 * @param zones the time zone of each column that has one, by its name
 */
record ParquetFile(
        FileBytes bytes,
        List<String> header,
        List<Content> contents,
        List<Long> groupRows,
        Map<String, String> zones,
        SparkCalendar calendar,
        boolean isOwnOutput)
        implements Source {

    private static final Pattern OWN_COUNTS = Pattern.compile("\"table\":\"(stocks|flows|exposures|births)\"");

    static ParquetFile open(InputSpec spec, FileBytes bytes) throws IOException {
        try (ParquetInput reader = new ParquetInput(bytes)) {
            List<Type> columns = reader.metadata().getSchema().getFields();
            List<BlockMetaData> groups = reader.groups();
            groups.stream().flatMap(group -> group.getColumns().stream()).forEach(chunk -> {
                if (chunk.getCodec() == CompressionCodecName.BROTLI || chunk.getCodec() == CompressionCodecName.LZO) {
                    throw Refusal.data(bytes + " is compressed with " + chunk.getCodec()
                            + ", which cannot be read. Write it with snappy, zstd, gzip or lz4.");
                }
            });
            Map<String, String> footer = reader.metadata().getKeyValueMetaData();
            return new ParquetFile(
                    bytes,
                    columns.stream().map(Type::getName).toList(),
                    IntStream.range(0, columns.size())
                            .mapToObj(k -> reader.hasUnknownType(k)
                                    ? Content.UNREADABLE
                                    : ParquetValues.content(columns.get(k)))
                            .toList(),
                    groups.stream().map(BlockMetaData::getRowCount).toList(),
                    ColumnZones.of(footer),
                    SparkCalendar.of(footer, spec.timeZone()),
                    OWN_COUNTS.matcher(footer.getOrDefault("sojourn", "")).find());
        } catch (IOException | RuntimeException e) {
            throw Damage.explained(bytes.toString(), "Parquet", e);
        }
    }

    @Override
    public String name() {
        return bytes.toString();
    }

    @Override
    public String describe() {
        return "Parquet" + (calendar.legacy() || calendar.legacyInt96() ? ", in Spark's legacy calendar" : "");
    }

    @Override
    public long estimatedRows() {
        return groupRows.stream().mapToLong(Long::longValue).sum();
    }

    @Override
    public Content content(int column) {
        return contents.get(column);
    }

    @Override
    public Optional<String> zone(int column) {
        return Optional.ofNullable(zones.get(header.get(column)))
                .filter(name -> !name.isEmpty())
                .or(() -> calendar.isZoneNoted() && content(column) == Content.OTHER
                        ? Optional.of(calendar.zone().getId())
                        : Optional.empty());
    }

    @Override
    public List<Range> ranges(long rows) {
        long total = estimatedRows();
        long parts = Math.max(1, (total - 1) / rows + 1);
        List<Range> ranges = new ArrayList<>();
        int from = 0;
        long held = 0;
        long passed = 0;
        for (int group = 0; group < groupRows.size(); group++) {
            long size = groupRows.get(group);
            if (held > 0 && passed + size / 2 >= total / parts * (ranges.size() + 1)) {
                ranges.add(new Range(from, group));
                from = group;
                held = 0;
            }
            held += size;
            passed += size;
        }
        ranges.add(new Range(from, groupRows.size()));
        return ranges;
    }

    @Override
    public long rowsBefore(Range range) {
        return groupRows.stream().limit(range.from()).mapToLong(Long::longValue).sum();
    }

    @Override
    public Rows open(Range range, int[] columns, RawValue[] cells) throws IOException {
        return new ParquetRows(this, range, columns, cells);
    }
}
