{{- if .Values.networkPolicy.enabled }}
{{- $calls := include "alcance.calls" . | fromYaml }}
{{- range $service := concat (keys $calls | sortAlpha) (ternary (list "postgres") list .Values.postgres.trial.enabled) }}
{{- $this := list $ $service }}
{{- $public := has $service (list "planner" "coordinator") }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "alcance.selector" $this | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: {{ ternary 5432 8080 (eq $service "postgres") }}}]
      {{- if or (not $public) $.Values.networkPolicy.from }}
      from:
        {{- range $caller, $called := $calls }}
        {{- if has $service $called }}
        - podSelector:
            matchLabels:
              {{- include "alcance.selector" (list $ $caller) | nindent 14 }}
        {{- end }}
        {{- end }}
        {{- if $public }}
        {{- toYaml $.Values.networkPolicy.from | nindent 8 }}
        {{- end }}
      {{- end }}
    {{- if eq $service "coordinator" }}
    # Silos do not authenticate each other, so this rule is what keeps their port closed.
    - ports: [{port: 11111}]
      from:
        - podSelector:
            matchLabels:
              {{- include "alcance.selector" $this | nindent 14 }}
    {{- end }}
{{- end }}
{{- end }}
