# Values for the kube-state-metrics Helm chart, with which it reports the operators' jobs and Argo's workflows. Remove the
# entries of an operator that you do not have. Jobs under spark-submit, and servers, need none of this.
rbac:
  extraRules:
    - apiGroups: [sparkoperator.k8s.io, spark.apache.org]
      resources: [sparkapplications, scheduledsparkapplications]
      verbs: [list, watch]
    - apiGroups: [argoproj.io]
      resources: [workflows, cronworkflows]
      verbs: [list, watch]
customResourceState:
  enabled: true
  config:
    spec:
      resources:
        - groupVersionKind: { group: sparkoperator.k8s.io, version: v1beta2, kind: SparkApplication }
          metricNamePrefix: kube_kubeflow_run
          errorLogV: 4
          labelsFromPath:
            namespace: [metadata, namespace]
            run: [metadata, name]
            workload: [spec, driver, template, metadata, labels, spark-constructs/workload]
          metrics:
            - { name: created, each: { type: Gauge, gauge: { path: [metadata, creationTimestamp] } } }
            - { name: submitted, each: { type: Gauge, gauge: { path: [status, lastSubmissionAttemptTime] } } }
            - { name: ended, each: { type: Gauge, gauge: { path: [status, terminationTime] } } }
            - { name: state, each: { type: Info, info: { labelsFromPath: { state: [status, applicationState, state] } } } }
        - groupVersionKind: { group: sparkoperator.k8s.io, version: v1beta2, kind: ScheduledSparkApplication }
          metricNamePrefix: kube_kubeflow_schedule
          errorLogV: 4
          labelsFromPath:
            namespace: [metadata, namespace]
            workload: [metadata, name]
          metrics:
            - { name: created, each: { type: Gauge, gauge: { path: [metadata, creationTimestamp] } } }
            - { name: next_run, each: { type: Gauge, gauge: { path: [status, nextRun] } } }
            - { name: suspended, each: { type: Gauge, gauge: { path: [spec, suspend], nilIsZero: true } } }
        - groupVersionKind: { group: spark.apache.org, version: v1, kind: SparkApplication }
          metricNamePrefix: kube_apache_run
          errorLogV: 4
          labelsFromPath:
            namespace: [metadata, namespace]
            run: [metadata, name]
            workload: [spec, driverSpec, podTemplateSpec, metadata, labels, spark-constructs/workload]
          metrics:
            - { name: created, each: { type: Gauge, gauge: { path: [metadata, creationTimestamp] } } }
            - { name: attempt, each: { type: Gauge, gauge: { path: [status, currentAttemptSummary, attemptInfo, id] } } }
            - { name: state, each: { type: Info, info: { labelsFromPath: { state: [status, currentState, currentStateSummary] } } } }
            - name: transition
              each:
                type: Gauge
                gauge:
                  path: [status, stateTransitionHistory]
                  valueFrom: [lastTransitionTime]
                  labelFromKey: step
                  labelsFromPath: { state: [currentStateSummary] }
        - groupVersionKind: { group: argoproj.io, version: v1alpha1, kind: Workflow }
          metricNamePrefix: kube_argo_run
          errorLogV: 4
          labelsFromPath:
            namespace: [metadata, namespace]
            run: [metadata, name]
            workload: [metadata, labels, spark-constructs/on-demand]
          metrics:
            - { name: created, each: { type: Gauge, gauge: { path: [metadata, creationTimestamp] } } }
            - { name: started, each: { type: Gauge, gauge: { path: [status, startedAt] } } }
            - { name: ended, each: { type: Gauge, gauge: { path: [status, finishedAt] } } }
            - { name: phase, each: { type: Info, info: { labelsFromPath: { phase: [status, phase] } } } }
            - { name: suspended, each: { type: Gauge, gauge: { path: [spec, suspend], nilIsZero: true } } }
        - groupVersionKind: { group: argoproj.io, version: v1alpha1, kind: CronWorkflow }
          metricNamePrefix: kube_argo_schedule
          errorLogV: 4
          labelsFromPath:
            namespace: [metadata, namespace]
            workload: [metadata, name]
          metrics:
            - { name: created, each: { type: Gauge, gauge: { path: [metadata, creationTimestamp] } } }
            - { name: last_run, each: { type: Gauge, gauge: { path: [status, lastScheduledTime] } } }
            - { name: suspended, each: { type: Gauge, gauge: { path: [spec, suspend], nilIsZero: true } } }
