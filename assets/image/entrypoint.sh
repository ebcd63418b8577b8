#!/bin/bash
# Spark starts its pods with "driver" or "executor". Any other command runs as given. All run under tini.
set -eo pipefail

# Hadoop cannot log in as a uid that has no name, and /etc/passwd may be read-only.
if ! getent passwd "$(id -u)" >/dev/null; then
  NSS_WRAPPER_PASSWD=$(mktemp)
  echo "spark:x:$(id -u):$(id -g):Spark:$HOME:/bin/false" >"$NSS_WRAPPER_PASSWD"
  export NSS_WRAPPER_PASSWD NSS_WRAPPER_GROUP=/etc/group LD_PRELOAD=libnss_wrapper.so
fi

case ${1:-} in
  driver)
    set -- "$SPARK_HOME/bin/spark-submit" --deploy-mode client \
      --conf "spark.driver.bindAddress=$SPARK_DRIVER_BIND_ADDRESS" "${@:2}"
    ;;
  executor)
    java_options=()
    for ((index = 0; ; index++)); do
      name=SPARK_JAVA_OPT_$index
      [[ -v $name ]] || break
      java_options+=("${!name}")
    done
    classpath=
    for entry in "$SPARK_CONF_DIR" "$HADOOP_CONF_DIR" "$SPARK_CLASSPATH" "$SPARK_HOME/jars/*" "$SPARK_EXTRA_CLASSPATH"; do
      classpath+=${entry:+$entry:}
    done
    # An image whose Spark has no backend for pods names the general one, which takes no pod name.
    backend=(org.apache.spark.scheduler.cluster.k8s.KubernetesExecutorBackend --podName "$SPARK_EXECUTOR_POD_NAME")
    [ -z "$SPARK_EXECUTOR_BACKEND" ] || backend=("$SPARK_EXECUTOR_BACKEND")
    set -- /opt/await-driver.sh /opt/start-java.sh "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "$classpath$PWD" \
      "${java_options[@]}" "-Xms$SPARK_EXECUTOR_MEMORY" "-Xmx$SPARK_EXECUTOR_MEMORY" "${backend[@]}" \
      --app-id "$SPARK_APPLICATION_ID" --driver-url "$SPARK_DRIVER_URL" \
      --executor-id "$SPARK_EXECUTOR_ID" --cores "$SPARK_EXECUTOR_CORES" --resourceProfileId "$SPARK_RESOURCE_PROFILE_ID" \
      --hostname "$SPARK_EXECUTOR_POD_IP"
    ;;
esac
exec tini -s -- "$@"
