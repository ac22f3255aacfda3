{{- $ingress := .Values.ingress }}
{{- if $ingress.enabled }}
{{- $routes := list (list "planner" (required "Give ingress.host." $ingress.host) $ingress.annotations) (list "coordinator" $ingress.grpcHost $ingress.grpcAnnotations) }}
{{- range $routes }}
{{- $service := index . 0 }}
{{- $host := index . 1 }}
{{- if $host }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "alcance.metadata" (list $ $service) | nindent 2 }}
  annotations: {{ index . 2 | toJson }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ . | quote }}
  {{- end }}
  {{- with $ingress.tlsSecret }}
  tls:
    - {hosts: [{{ $host | quote }}], secretName: {{ . | quote }}}
  {{- end }}
  rules:
    - host: {{ $host | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: {service: {name: {{ include "alcance.name" $ }}-{{ $service }}, port: {name: api}}}
{{- end }}
{{- end }}
{{- end }}
