{{- if not .Values.existingSecret }}
{{- $this := list . "secret" }}
{{- $name := printf "%s-secret" (include "alcance.name" .) }}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
rules:
  - {apiGroups: [""], resources: [secrets], verbs: [create]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  {{- include "alcance.metadata" $this | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: {{ $name }}}
subjects:
  - {kind: ServiceAccount, name: {{ $name }}, namespace: {{ .Release.Namespace }}}
---
# It makes the Secret unless that is there. The Secret is no part of the release, and so outlives it, as the database's volume does.
apiVersion: batch/v1
kind: Job
metadata:
  # A Job cannot be changed, so another image needs another name.
  name: {{ $name }}-{{ list (include "alcance.image" (list . "coordinator")) .Values.image .Chart.Version | toJson | sha256sum | trunc 8 }}
  labels:
    {{- include "alcance.selector" $this | nindent 4 }}
spec:
  template:
    metadata:
      labels:
        {{- include "alcance.selector" $this | nindent 8 }}
    spec:
      restartPolicy: OnFailure
      serviceAccountName: {{ $name }}
      {{- include "alcance.pod" . | nindent 6 }}
      containers:
        - name: secret
          image: {{ include "alcance.image" (list . "coordinator") }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [make-secret, {{ include "alcance.secret" . }}]
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 256Mi}
          securityContext:
            {{- include "alcance.locked" . | nindent 12 }}
{{- end }}
