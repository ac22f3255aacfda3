{{- if not .Values.existingSecret }}
{{- $kept := (lookup "v1" "Secret" .Release.Namespace (include "alcance.secret" .)).data | default dict }}
apiVersion: v1
kind: Secret
metadata:
  name: {{ include "alcance.secret" . }}
  labels:
    {{- include "alcance.selector" (list . "secret") | nindent 4 }}
  annotations:
    # The database's volume outlives the release, and is of no use without its password.
    helm.sh/resource-policy: keep
data:
  cluster-key: {{ get $kept "cluster-key" | default (randAlphaNum 40 | b64enc) }}
  api-keys: {{ get $kept "api-keys" | default (printf "%s *:planner *:dispatcher" (randAlphaNum 40) | b64enc) }}
  postgres-password: {{ get $kept "postgres-password" | default (randAlphaNum 40 | b64enc) }}
{{- end }}
