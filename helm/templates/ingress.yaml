{{- $ingress := .Values.ingress }}
{{- if $ingress.enabled }}
{{- $routes := list (list "planner" (required "Give ingress.host." $ingress.host) $ingress.annotations) (list "coordinator" $ingress.grpcHost $ingress.grpcAnnotations) }}
{{- range $routes }}
{{- $service := index . 0 }}
{{- $host := index . 1 }}
{{- if $host }}
{{- $secure := ne $.Values.tls.existingSecret "" }}
{{- $grpc := eq $service "coordinator" }}
{{- /* An upload over gRPC is one stream of any length. A stream of events has a line every 20 seconds, but an import may take minutes. */}}
{{- $nginx := dict
  "backend-protocol" (printf "%s%s" (ternary "GRPC" "HTTP" $grpc) (ternary "S" "" $secure))
  "proxy-body-size" (ternary "0" "96m" $grpc)
  "proxy-read-timeout" "3600"
  "proxy-send-timeout" "3600"
  "proxy-request-buffering" "off" }}
{{- $usual := dict }}
{{- range $key, $value := $nginx }}{{ $_ := set $usual (printf "nginx.ingress.kubernetes.io/%s" $key) $value }}{{ end }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "alcance.metadata" (list $ $service) | nindent 2 }}
  annotations: {{ mergeOverwrite $usual (index . 2) | toJson }}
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
