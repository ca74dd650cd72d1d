package org.sojourn.bench;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark application does: it starts, and writes one tiny table to the folder that is given. */
public final class TinySparkJob {
    private TinySparkJob() {}

    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder()
                .master("local[*]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .getOrCreate();
        spark.range(10).write().mode("overwrite").parquet(args[0]);
        spark.stop();
    }
}
