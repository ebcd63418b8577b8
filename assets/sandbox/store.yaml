# SeaweedFS for trying things out. Its data goes with its pod.
apiVersion: apps/v1
kind: Deployment
metadata: { name: sandbox-s3, labels: { app: sandbox-s3 } }
spec:
  strategy: { type: Recreate }
  selector: { matchLabels: { app: sandbox-s3 } }
  template:
    metadata: { labels: { app: sandbox-s3 } }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, runAsUser: 1000, fsGroup: 1000, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: s3
          image: docker.io/chrislusf/seaweedfs:4.48
          # Only the S3 port asks for keys, so the others listen inside the pod alone.
          command: [weed, server, -dir=/data, -ip=127.0.0.1, -ip.bind=127.0.0.1, -master.telemetry=false]
          args: [-master.volumeSizeLimitMB=256, -volume.max=100, -s3, -s3.ip.bind=0.0.0.0]
          envFrom: [{ secretRef: { name: s3-keys } }]
          lifecycle:
            postStart:
              exec:
                command: [sh, -c, "until echo 's3.bucket.create -name lake' | weed shell | grep -qiE 'created|exists'; do sleep 1; done"]
          readinessProbe: { tcpSocket: { port: 8333 }, periodSeconds: 2 }
          securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts: [{ name: data, mountPath: /data }]
      volumes: [{ name: data, emptyDir: {} }]
---
apiVersion: v1
kind: Service
metadata: { name: sandbox-s3, labels: { app: sandbox-s3 } }
spec:
  selector: { app: sandbox-s3 }
  ports: [{ port: 8333 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: sandbox-s3, labels: { app: sandbox-s3 } }
spec:
  podSelector: { matchLabels: { app: sandbox-s3 } }
  ingress: [{ from: [{ podSelector: {} }], ports: [{ port: 8333 }] }]
