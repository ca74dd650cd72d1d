package org.sojourn.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sojourn.jobs.parquet.ColumnType;
import org.sojourn.jobs.parquet.FileFormat;
import org.sojourn.jobs.parquet.FileFormat.Column;
import org.sojourn.jobs.parquet.ParquetOutput;

/**
 * One row group through Sojourn's page encoder, beside parquet-java's column writer. That gets dictionaries for the same
 * columns, the bytes of each code made once, and no footer to write. Both compress, and neither touches a disk.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class ColumnWriting {
    private static final int ROWS = 250_000;
    private static final List<String> STATES = List.of("divorced", "married", "single", "widowed");

    /** A stored table, with sorted keys and three doubles; or the events of a register, in the order of their dates. */
    @Param({"table", "events"})
    public String shape;

    private final Configuration configuration = new Configuration(false);
    private final List<Object[]> rows = new ArrayList<>();
    private FileFormat format;
    private ColumnType[] types;

    @Setup
    public void makeTheRows() {
        Random random = new Random(1);
        boolean isTable = shape.equals("table");
        for (int row = 0; row < ROWS; row++) {
            rows.add(isTable ? tableRow(row, random) : event(row, random));
        }
        List<Column> columns = new ArrayList<>();
        for (Object value : rows.get(0)) {
            columns.add(new Column("c" + columns.size(), type(value, isTable)));
        }
        types = columns.stream().map(Column::type).toArray(ColumnType[]::new);
        format =
                new FileFormat(shape, columns, isTable ? CompressionCodecName.SNAPPY : CompressionCodecName.ZSTD, ROWS);
    }

    @Benchmark
    public long sojourn() throws IOException {
        FSDataOutputStream nowhere = new FSDataOutputStream(OutputStream.nullOutputStream(), null);
        try (ParquetOutput out = new ParquetOutput(nowhere, format, configuration)) {
            for (Object[] row : rows) {
                for (int column = 0; column < row.length; column++) {
                    out.add(column, row[column]);
                }
                out.endRow();
            }
            out.finish(Map.of());
            return nowhere.getPos();
        }
    }

    @Benchmark
    public long parquetJava() {
        ParquetProperties.Builder builder = ParquetProperties.builder().withSizeStatisticsEnabled(false);
        for (Column column : format.columns()) {
            builder.withDictionaryEncoding(column.name(), column.type().hasDictionary());
        }
        ParquetProperties properties = builder.build();
        MessageType schema = format.schema();
        CodecFactory codecs = new CodecFactory(configuration, properties.getPageSizeThreshold());
        try (ColumnChunkPageWriteStore pages = new ColumnChunkPageWriteStore(
                        codecs.getCompressor(format.codec()),
                        schema,
                        properties.getAllocator(),
                        properties.getColumnIndexTruncateLength());
                ColumnWriteStore group = properties.newColumnWriteStore(schema, pages)) {
            write(
                    group,
                    schema.getColumns().stream().map(group::getColumnWriter).toArray(ColumnWriter[]::new));
            group.flush();
            return group.getBufferedSize();
        } finally {
            codecs.release();
        }
    }

    private void write(ColumnWriteStore group, ColumnWriter[] writers) {
        Map<Object, Binary> codes = new HashMap<>();
        for (Object[] row : rows) {
            for (int column = 0; column < row.length; column++) {
                ColumnWriter writer = writers[column];
                switch (types[column]) {
                    case CODE, TEXT -> writer.write(codes.computeIfAbsent(row[column], ColumnWriting::binary), 0, 1);
                    case INT32, DATE -> writer.write((int) (Integer) row[column], 0, 1);
                    case INT64 -> writer.write((long) (Long) row[column], 0, 1);
                    case DOUBLE -> writer.write((double) (Double) row[column], 0, 1);
                }
            }
            group.endRecord();
        }
    }

    /** Sex, region, year, cohort, age, three widths, two states, and events, exposure and their ratio. */
    private static Object[] tableRow(int row, Random random) {
        int year = 1995 + row / 1_600 % 30;
        int age = row / 16 % 100;
        double events = random.nextInt(50);
        double exposure = 1 + 1_000 * random.nextDouble();
        String region = ("0" + (301 + row / 48_000)).intern();
        String from = STATES.get(row / 4 % 4);
        String to = STATES.get(row % 4);
        return new Object[] {"F", region, year, year - age, age, 1, 1, 1, from, to, events, exposure, events / exposure
        };
    }

    /** Person, date and code. */
    private static Object[] event(int row, Random random) {
        return new Object[] {(long) random.nextInt(ROWS), 9_000 + row / 23, STATES.get(random.nextInt(4))};
    }

    private static ColumnType type(Object value, boolean isTable) {
        if (value instanceof Integer) {
            return isTable ? ColumnType.INT32 : ColumnType.DATE;
        }
        return value instanceof String ? ColumnType.CODE : value instanceof Long ? ColumnType.INT64 : ColumnType.DOUBLE;
    }

    private static Binary binary(Object code) {
        return Binary.fromConstantByteArray(((String) code).getBytes(StandardCharsets.UTF_8));
    }
}
