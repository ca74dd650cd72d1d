package org.sojourn.jobs.parquet;

import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** What a written column holds, and as which Java type. Any may hold NULL. */
public enum ColumnType {
    /** A text that many rows share. */
    CODE(String.class),
    /** A text that few other rows share. */
    TEXT(String.class),
    /** A number that many rows share. */
    INT32(Integer.class),
    /** Days from 1 January 1970. */
    DATE(Integer.class),
    INT64(Long.class),
    /** One that is not finite becomes NULL. */
    DOUBLE(Double.class);

    public final Class<?> held;

    ColumnType(Class<?> held) {
        this.held = held;
    }

    public boolean hasDictionary() {
        return this == CODE || this == INT32;
    }

    PrimitiveType named(String name) {
        return (switch (this) {
                    case CODE, TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
                    case INT32 -> Types.optional(PrimitiveTypeName.INT32);
                    case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
                    case INT64 -> Types.optional(PrimitiveTypeName.INT64);
                    case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
                })
                .named(name);
    }
}
