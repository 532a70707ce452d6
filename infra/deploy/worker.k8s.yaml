# Workers for Kubernetes. Set the image, the address and the region, and give the service account a role
# with bucket-policy.json. The optional secret holds TEMPORAL_API_KEY, or AWS keys where there are no roles.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: extrados-worker
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: extrados-worker
spec:
  replicas: 4
  # Old and new workers never run together, so none has to refuse another's jobs.
  strategy: { type: Recreate }
  selector:
    matchLabels: { app: extrados-worker }
  template:
    metadata:
      labels: { app: extrados-worker }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "9464" }
    spec:
      serviceAccountName: extrados-worker
      # Longer than --grace-s and the ten seconds that follow it.
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: registry.example.com/extrados:0.1.0
          # Node may count the machine's cores and not the pod's, so the threads are given.
          args: [worker, --workers=4, --job-memory-mb=1024, --grace-s=60, "--metrics=0.0.0.0:9464"]
          env:
            - { name: TEMPORAL_ADDRESS, value: "temporal-frontend.temporal:7233" }
            - { name: TEMPORAL_NAMESPACE, value: default }
            - { name: AWS_REGION, value: eu-west-2 }
          envFrom:
            - secretRef: { name: extrados-worker, optional: true }
          ports:
            - { name: metrics, containerPort: 9464 }
          resources:
            requests: { cpu: "4", memory: 6Gi }
            limits: { memory: 6Gi }
          livenessProbe:
            httpGet: { path: /metrics, port: metrics }
            initialDelaySeconds: 20
            periodSeconds: 30
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
