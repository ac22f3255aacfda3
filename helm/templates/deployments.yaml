{{- range $service, $own := .Values.services }}
{{- $this := list $ $service }}
{{- $authority := and (has "postgres" (get (include "alcance.calls" $ | fromYaml) $service)) $.Values.postgres.caSecret }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
spec:
  {{- if not ($own.autoscaling).enabled }}
  replicas: {{ $own.replicas }}
  {{- end }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels:
      {{- include "alcance.selector" $this | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "alcance.selector" $this | nindent 8 }}
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: {{ add $.Values.drainSeconds 15 }}
      {{- include "alcance.pod" $ | nindent 6 }}
      {{- with $own.nodeSelector }}
      nodeSelector: {{ toJson . }}
      {{- end }}
      {{- with $own.tolerations }}
      tolerations: {{ toJson . }}
      {{- end }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "alcance.selector" $this | nindent 14 }}
      containers:
        - name: {{ $service }}
          image: {{ include "alcance.image" $this }}
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          ports:
            - {name: api, containerPort: 8080}
            {{- if eq $service "coordinator" }}
            - {name: silo, containerPort: 11111}
            {{- end }}
          env:
            {{- include "alcance.environment" $this | trim | nindent 12 }}
          resources:
            {{- toYaml $own.resources | nindent 12 }}
          securityContext:
            {{- include "alcance.locked" $ | nindent 12 }}
          startupProbe:
            {{- include "alcance.probe" $ | nindent 12 }}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            {{- include "alcance.probe" $ | nindent 12 }}
            periodSeconds: 5
          livenessProbe:
            {{- include "alcance.probe" $ | nindent 12 }}
            periodSeconds: 15
            failureThreshold: 6
          # Callers have a moment to learn that the pod is leaving before it stops listening.
          lifecycle: {preStop: {sleep: {seconds: 5}}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- if $.Values.tls.existingSecret }}
            - {name: tls, mountPath: /tls, readOnly: true}
            {{- end }}
            {{- if $authority }}
            - {name: postgres-ca, mountPath: /postgres-ca, readOnly: true}
            {{- end }}
      volumes:
        - {name: tmp, emptyDir: {}}
        {{- with $.Values.tls.existingSecret }}
        - {name: tls, secret: {secretName: {{ . | quote }}}}
        {{- end }}
        {{- with $authority }}
        - {name: postgres-ca, secret: {secretName: {{ . | quote }}}}
        {{- end }}
{{- end }}
