{{- if .Values.telemetry.dashboard }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "alcance.metadata" (list . "dashboard") | nindent 2 }}
    grafana_dashboard: "1"
data:
  alcance.json: {{ .Files.Get "files/dashboard.json" | quote }}
{{- end }}
