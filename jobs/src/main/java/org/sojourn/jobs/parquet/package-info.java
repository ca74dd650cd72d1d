/**
 * The one reader and the one writer of flat Parquet files. They know columns by their place and type, and nothing of
 * tables or input fields. parquet-java does the footers, page headers and compression, but for {@link Lz4Pages} and a
 * {@link NewerFooter}.
 *
 * <p>{@link ParquetInput} opens a file, and gives a {@link ColumnDecoder} for each wanted column of a row group, which
 * finds a row's value among {@link PlainValues}. {@link ParquetOutput} writes a file of a {@link FileFormat}, through a
 * {@link ColumnEncoder} for each column.
 */
package org.sojourn.jobs.parquet;
