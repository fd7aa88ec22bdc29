# Two replicas against your own PostgreSQL and RabbitMQ. Set the image, and create the secret first:
#   kubectl create secret generic eto --from-env-file=eto.env    (see deploy/eto.env.example)
apiVersion: apps/v1
kind: Deployment
metadata:
  name: eto
  labels:
    app.kubernetes.io/name: eto
spec:
  replicas: 2
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: eto
  template:
    metadata:
      labels:
        app.kubernetes.io/name: eto
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 10
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: eto
      containers:
        - name: eto
          image: etodaemon:0.2.0
          ports:
            - name: http
              containerPort: 8080
          env:
            - name: Eto__LogFormat
              value: json
          envFrom:
            - secretRef:
                name: eto
          # Liveness ignores the two servers: restarting the daemon would not bring them back.
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          # Not /health/ready: an outage fails that on every pod at once, and the walls would lose their last plan.
          readinessProbe:
            httpGet: {path: /health/serving, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          # The search sizes its threads by the CPU limit.
          resources:
            requests: {cpu: "1", memory: 512Mi}
            limits: {cpu: "2", memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: eto
  labels:
    app.kubernetes.io/name: eto
spec:
  selector:
    app.kubernetes.io/name: eto
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: eto
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: eto
