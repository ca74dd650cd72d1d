package org.sojourn.jobs.source;

import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/** What the values of a Parquet column mean, from its physical and logical type together. */
enum ParquetType {
    TEXT,
    BOOLEAN,
    SIGNED,
    UNSIGNED,
    FLOAT,
    DOUBLE,
    DECIMAL,
    DATE,
    /** A date and time as a clock showed it. */
    LOCAL_TIMESTAMP,
    UTC_TIMESTAMP,
    /** The old timestamp of Spark and Impala: nanoseconds of the day, then the Julian day, in UTC. */
    INT96,
    UUID,
    /** Lists, structures, times of day and intervals. */
    UNREADABLE;

    static ParquetType of(Type column) {
        LogicalTypeAnnotation logical = column.getLogicalTypeAnnotation();
        if (!column.isPrimitive()
                || column.isRepetition(Type.Repetition.REPEATED)
                || logical instanceof TimeLogicalTypeAnnotation
                || logical instanceof IntervalLogicalTypeAnnotation
                || logical instanceof Float16LogicalTypeAnnotation) {
            return UNREADABLE;
        } else if (logical instanceof DateLogicalTypeAnnotation) {
            return DATE;
        } else if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
            return timestamp.isAdjustedToUTC() ? UTC_TIMESTAMP : LOCAL_TIMESTAMP;
        } else if (logical instanceof DecimalLogicalTypeAnnotation) {
            return DECIMAL;
        } else if (logical instanceof UUIDLogicalTypeAnnotation) {
            return UUID;
        }
        return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> BOOLEAN;
            case INT32, INT64 ->
                logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned() ? UNSIGNED : SIGNED;
            case INT96 -> INT96;
            case FLOAT -> FLOAT;
            case DOUBLE -> DOUBLE;
            case BINARY, FIXED_LEN_BYTE_ARRAY -> TEXT;
        };
    }
}
