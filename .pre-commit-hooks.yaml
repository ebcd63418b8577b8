- id: spark-constructs-check
  name: Check Spark jobs
  description: Finds what the API server, a Spark operator or Spark would refuse or lose in a SparkApplication.
  entry: spark-constructs check --only-jobs
  language: node
  types_or: [yaml, json]
