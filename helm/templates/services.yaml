{{- range $service, $own := .Values.services }}
{{- $this := list $ $service }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
spec:
  {{- if not (has $service (list "planner" "coordinator")) }}
  # One HTTP/2 connection sticks to one pod, so callers need every pod's own address.
  clusterIP: None
  {{- end }}
  selector:
    {{- include "alcance.selector" $this | nindent 4 }}
  ports:
    - {name: api, port: 8080, targetPort: api}
{{- end }}
