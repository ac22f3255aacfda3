{{- range $service, $own := .Values.services }}
{{- $this := list $ $service }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
  {{- $secure := ne $.Values.tls.existingSecret "" }}
  {{- $scheme := ternary "https" (ternary "http" "h2c" (eq $service "planner")) $secure }}
  {{- $usual := ternary (dict "traefik.ingress.kubernetes.io/service.serversscheme" $scheme) dict (has $service (list "planner" "coordinator")) }}
  annotations: {{ mergeOverwrite $usual ($own.annotations | default dict) | toJson }}
spec:
  {{- if not (has $service (list "planner" "coordinator")) }}
  # One HTTP/2 connection sticks to one pod, so callers need every pod's own address.
  clusterIP: None
  {{- end }}
  selector:
    {{- include "alcance.selector" $this | nindent 4 }}
  ports:
    - {name: api, port: 8080, targetPort: api, appProtocol: {{ replace "h2c" "kubernetes.io/h2c" $scheme }}}
{{- end }}
