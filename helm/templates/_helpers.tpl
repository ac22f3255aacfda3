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

{{/* Takes the root and a service's name. */}}
{{- define "alcance.image" -}}
{{- $image := (first .).Values.image -}}
"{{ with $image.registry }}{{ trimSuffix "/" . }}/{{ end }}alcance/{{ last . }}:{{ $image.tag | default (first .).Chart.AppVersion }}"
{{- end }}

{{/* What every pod of one of our images has. */}}
{{- define "alcance.pod" -}}
# A Service named alcance-solver would otherwise put ALCANCE_SOLVER_PORT among the settings.
enableServiceLinks: false
securityContext: {runAsNonRoot: true, runAsUser: 1654, runAsGroup: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
{{- with .Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
{{- end }}

{{/* Each pod's share of the database's connections, with the pods that an upgrade adds, less one for the lock under which it migrates. */}}
{{- define "alcance.pool" -}}
{{- $pods := 0 }}
{{- range list .Values.services.coordinator .Values.services.instances }}
  {{- $most := ternary (max .replicas ((.autoscaling).maxReplicas | default 0)) .replicas (eq (.autoscaling).enabled true) }}
  {{- $pods = add $pods $most (div (add $most 3) 4) }}
{{- end }}
{{- $pool := sub (div .Values.postgres.connections $pods) 1 }}
{{- if lt $pool 2 }}{{ fail (printf "postgres.connections is too few for %d pods. Give each at least 3." $pods) }}{{ end }}
{{- min $pool 20 }}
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
