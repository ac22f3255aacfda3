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
      resource: {name: cpu, target: {type: Utilization, averageUtilization: {{ $own.autoscaling.cpuPercent | default 70 }}}}
{{- end }}
{{- end }}
