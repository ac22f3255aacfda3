{{- if .Values.postgres.trial.enabled }}
{{- $this := list . "postgres" }}
apiVersion: v1
kind: Service
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
spec:
  selector:
    {{- include "alcance.selector" $this | nindent 4 }}
  ports:
    - {name: postgres, port: 5432}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
spec:
  serviceName: {{ include "alcance.name" . }}-postgres
  replicas: 1
  selector:
    matchLabels:
      {{- include "alcance.selector" $this | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "alcance.selector" $this | nindent 8 }}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 999, runAsGroup: 999, fsGroup: 999, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: postgres
          image: {{ .Values.postgres.trial.image | quote }}
          ports:
            - {name: postgres, containerPort: 5432}
          env:
            - {name: POSTGRES_USER, value: alcance}
            - {name: PGDATA, value: /var/lib/postgresql/data/alcance}
            - name: POSTGRES_PASSWORD
              valueFrom: {secretKeyRef: {name: {{ include "alcance.secret" . }}, key: postgres-password}}
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            {{- include "alcance.locked" . | nindent 12 }}
          readinessProbe:
            exec: {command: [pg_isready, --host=127.0.0.1, --username=alcance]}
            periodSeconds: 5
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: run, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.postgres.trial.storageClass }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources: {requests: {storage: {{ .Values.postgres.trial.storage }}}}
{{- end }}
