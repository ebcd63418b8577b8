CREATE TEMP VIEW days USING parquet OPTIONS (path '${env:TABLE}');
SELECT concat('RESULT ', count(*), ' ', :text) FROM days WHERE day = :day;
