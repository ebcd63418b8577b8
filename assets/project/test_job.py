"""`npm run test:job` runs this in the job's image."""
from pyspark.sql import SparkSession

from job import write_numbers


def test_a_second_run_replaces_the_rows(tmp_path):
    spark = SparkSession.builder.getOrCreate()
    output = str(tmp_path / "numbers")
    assert write_numbers(spark, 10, output) == 10
    assert write_numbers(spark, 3, output) == 3
