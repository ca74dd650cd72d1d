# The settings of the DAG named like this file, up to the first dot. See docs/operations.md.
# $period is the period of the run: 2025, or 2025-06. $end_year is the last year whose 1 January its extract reaches.

connection: spark_default            # an Airflow connection of type Spark
jar: /opt/sojourn/sojourn.jar
config: /opt/sojourn/conf/sample.yaml  # a file that Airflow can read, to learn which stages it asks for

period: year                         # | month. A run takes the last one that has ended, unless it is given another
schedule: "0 6 1 2 *"                # cron; without it, the DAG runs only by hand
timezone: UTC
start: 2020-01-01                    # the earliest date of a run

ready: /data/extracts/$period/_SUCCESS  # the file that tells that the extract is whole; a path or a Hadoop URI
wait_days: 14
poll_seconds: 600
output: /data/sojourn/$period        # a path or a Hadoop URI

set:                                 # each becomes --set KEY=VALUE
  input.persons.path: /data/extracts/$period/persons.parquet
  input.events.path: /data/extracts/$period/events.parquet
  window.to: $end_year

operator:                            # arguments of SparkSubmitOperator
  retries: 2
  retry_delay: 300                   # seconds
  driver_memory: 4g
  executor_memory: 4g
