{{- define "alcance.name" -}}
{{ ternary .Release.Name (printf "%s-alcance" .Release.Name) (contains "alcance" .Release.Name) | trunc 40 | trimSuffix "-" }}
{{- end }}

{{- define "alcance.secret" -}}
{{ .Values.existingSecret | default (include "alcance.name" .) }}
{{- end }}

{{/* Takes the root and a component's name. */}}
{{- define "alcance.selector" -}}
app.kubernetes.io/name: alcance
app.kubernetes.io/instance: {{ (first .).Release.Name }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "alcance.metadata" -}}
name: {{ include "alcance.name" (first .) }}-{{ last . }}
labels:
  {{- include "alcance.selector" . | nindent 2 }}
  app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
{{- end }}

{{/* Which services each one calls. The addresses and the network policies both follow from it. */}}
{{- define "alcance.calls" -}}
planner: [coordinator]
coordinator: [instances, traveltimes, solver, evaluator, postgres]
instances: [postgres]
traveltimes: [instances]
solver: [instances, traveltimes]
evaluator: [instances, traveltimes]
{{- end }}

{{- define "alcance.locked" -}}
allowPrivilegeEscalation: false
readOnlyRootFilesystem: true
capabilities: {drop: [ALL]}
{{- end }}

{{/* Kubernetes' gRPC probes cannot speak TLS, so with it the same health is asked for over https. */}}
{{- define "alcance.probe" -}}
{{- if .Values.tls.existingSecret -}}
httpGet: {path: /healthz, port: 8080, scheme: HTTPS}
{{- else -}}
grpc: {port: 8080}
{{- end }}
timeoutSeconds: 5
{{- end }}
