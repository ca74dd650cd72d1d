package org.sojourn.jobs.parquet;

import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** What a written column holds, and as which Java type. Any may hold NULL. */
public enum ColumnType {
    /** A {@code String} that many rows share. */
    CODE,
    /** A {@code String} that few other rows share. */
    TEXT,
    /** An {@code Integer} that many rows share. */
    SMALL_INTEGER,
    /** An {@code Integer} of days from 1 January 1970. */
    DATE,
    LONG,
    /** A {@code Double}. One that is not finite becomes NULL. */
    DOUBLE;

    public boolean hasDictionary() {
        return this == CODE || this == SMALL_INTEGER;
    }

    PrimitiveType named(String name) {
        return (switch (this) {
                    case CODE, TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
                    case SMALL_INTEGER -> Types.optional(PrimitiveTypeName.INT32);
                    case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
                    case LONG -> Types.optional(PrimitiveTypeName.INT64);
                    case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
                })
                .named(name);
    }
}
