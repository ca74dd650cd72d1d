package org.sojourn.jobs.source;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.FileBytes;
import org.sojourn.jobs.parquet.ParquetInput;

/**
 * A Parquet file.
 *
 * @param groupRows the number of rows in each row group
 */
record ParquetFile(
        FileBytes bytes,
        List<String> header,
        List<Content> contents,
        List<Long> groupRows,
        @Nullable ZoneId namedZone) implements Source {

    private static final Pattern ZONE_NAME = Pattern.compile("[A-Z][a-z]+(/[A-Z][\\w+-]+)+|[+-]\\d\\d:\\d\\d");

    static ParquetFile open(FileBytes bytes) throws IOException {
        try (ParquetInput reader = new ParquetInput(bytes)) {
            List<Type> columns = reader.metadata().getSchema().getFields();
            List<BlockMetaData> groups = reader.groups();
            groups.stream().flatMap(group -> group.getColumns().stream()).forEach(chunk -> {
                if (chunk.getCodec() == CompressionCodecName.BROTLI || chunk.getCodec() == CompressionCodecName.LZO) {
                    throw Refusal.data(bytes + " is compressed with " + chunk.getCodec()
                            + ", which cannot be read. Write it with snappy, zstd, gzip or lz4.");
                }
            });
            return new ParquetFile(
                    bytes,
                    columns.stream().map(Type::getName).toList(),
                    columns.stream().map(ParquetValues::content).toList(),
                    groups.stream().map(BlockMetaData::getRowCount).toList(),
                    zone(reader.metadata().getKeyValueMetaData()));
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
        return "Parquet";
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
    public Optional<ZoneId> zone() {
        return Optional.ofNullable(namedZone);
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

    /** Returns the one zone besides UTC that Arrow's or pandas' own description of the columns names. */
    private static @Nullable ZoneId zone(Map<String, String> metadata) {
        String arrow = new String(
                Base64.getMimeDecoder().decode(metadata.getOrDefault("ARROW:schema", "")), StandardCharsets.ISO_8859_1);
        List<ZoneId> zones = ZONE_NAME
                .matcher(arrow + " " + metadata.getOrDefault("pandas", ""))
                .results()
                .map(MatchResult::group)
                .distinct()
                .filter(name -> name.matches("[+-](0\\d|1[0-4]):[0-5]\\d")
                        || ZoneId.getAvailableZoneIds().contains(name))
                .map(ZoneId::of)
                .filter(zone -> !zone.normalized().equals(ZoneOffset.UTC))
                .toList();
        return zones.size() == 1 ? zones.get(0) : null;
    }
}
