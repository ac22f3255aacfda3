{{- range $service, $own := .Values.services }}
{{- $this := list $ $service }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
spec:
  maxUnavailable: 25%
  selector:
    matchLabels:
      {{- include "alcance.selector" $this | nindent 6 }}
{{- if ($own.autoscaling).enabled }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "alcance.name" $ }}-{{ $service }}}
  minReplicas: {{ $own.replicas }}
  maxReplicas: {{ max $own.replicas $own.autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      {{- $percent := $own.autoscaling.cpuPercent | default 70 }}
      {{- with (($own.resources).limits).cpu }}
      {{- $limit := toString . }}
      {{- $milli := ternary (float64 (trimSuffix "m" $limit)) (mulf (trimSuffix "m" $limit) 1000) (hasSuffix "m" $limit) }}
      resource: {name: cpu, target: {type: AverageValue, averageValue: {{ divf (mulf $milli $percent) 100 | int }}m}}
      {{- else }}
      resource: {name: cpu, target: {type: Utilization, averageUtilization: {{ $percent }}}}
      {{- end }}
{{- end }}
{{- end }}
