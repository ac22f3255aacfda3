{{/* A service's settings. Takes the root and the service's name. */}}
{{- define "alcance.environment" -}}
{{- $ := first . }}
{{- $service := last . }}
{{- $values := $.Values }}
{{- $name := include "alcance.name" $ }}
{{- $scheme := ternary "https" "http" (ne $values.tls.existingSecret "") }}
{{- $calls := get (include "alcance.calls" $ | fromYaml) $service }}
{{- $plain := dict "ALCANCE_URLS" (printf "%s://*:8080" $scheme) "ALCANCE_LOGFORMAT" "json" "ALCANCE_DRAINSECONDS" $values.drainSeconds }}
{{- $secret := dict }}
{{- range without $calls "postgres" }}
  {{- $_ := set $plain (printf "ALCANCE_SERVICES__%s" (upper .)) (printf "%s://%s-%s:8080" $scheme $name .) }}
{{- end }}
{{- if has "postgres" $calls }}
  {{- $connection := printf "Host=%s-postgres;Port=5432;Database=alcance;Username=alcance" $name }}
  {{- if not $values.postgres.trial.enabled }}
    {{- $connection = required "Give postgres.connection, or turn postgres.trial.enabled on." $values.postgres.connection }}
    {{- $_ := required "Your own PostgreSQL needs existingSecret, with its postgres-password." $values.existingSecret }}
  {{- else if $values.postgres.connection }}
    {{- fail "postgres.connection is given, so turn postgres.trial.enabled off." }}
  {{- end }}
  {{- if not (regexMatch "(?i)max(imum)? ?pool ?size" $connection) }}
    {{- $connection = printf "%s;Maximum Pool Size=%s" (trimSuffix ";" $connection) (include "alcance.pool" $) }}
  {{- end }}
  {{- if $values.postgres.caSecret }}
    {{- $connection = printf "%s;Root Certificate=/postgres-ca/ca.crt" (trimSuffix ";" $connection) }}
  {{- end }}
  {{- $_ := set $plain "ALCANCE_STORAGE__POSTGRES" $connection }}
  {{- $_ := set $secret "ALCANCE_STORAGE__PASSWORD" "postgres-password" }}
{{- end }}
{{- if ne $service "planner" }}
  {{- $_ := set $secret "ALCANCE_ACCESS__CLUSTERKEY" "cluster-key" }}
{{- end }}
{{- if has $service (list "planner" "coordinator") }}
  {{- $_ := set $secret "ALCANCE_ACCESS__APIKEYS" "api-keys" }}
  {{- $_ := set $plain "ALCANCE_ACCESS__AUTHORITY" $values.oidc.authority }}
  {{- $_ := set $plain "ALCANCE_ACCESS__AUDIENCE" $values.oidc.audience }}
  {{- $_ := set $plain "ALCANCE_ACCESS__ROLESCLAIM" $values.oidc.rolesClaim }}
{{- end }}
{{- if eq $service "planner" }}
  {{- $_ := set $plain "ALCANCE_PLANNER__CLIENTID" $values.oidc.clientId }}
  {{- $_ := set $plain "ALCANCE_PLANNER__SCOPE" $values.oidc.scope }}
  {{- $_ := set $plain "ALCANCE_PLANNER__TILES" $values.tiles }}
  {{- $_ := set $plain "ALCANCE_PLANNER__TILESCREDIT" $values.tilesCredit }}
{{- else if eq $service "traveltimes" }}
  {{- $_ := set $plain "ALCANCE_OSRM__URL" $values.osrm }}
{{- else if eq $service "coordinator" }}
  {{- $_ := set $plain "ALCANCE_SILO__CLUSTER" $name }}
  {{- $_ := set $plain "ALCANCE_SILO__PORT" 11111 }}
  {{- $_ := set $plain "ALCANCE_SILO__PROBESECONDS" $values.probeSeconds }}
  {{- $_ := set $plain "ALCANCE_QUOTAS__RUNNINGSTUDIES" $values.quotas.runningStudies }}
  {{- $_ := set $plain "ALCANCE_QUOTAS__SLOTS" $values.quotas.slots }}
  {{- $_ := set $plain "ALCANCE_RETENTION__DAYS" $values.retentionDays }}
- name: ALCANCE_SILO__ADDRESS
  valueFrom: {fieldRef: {fieldPath: status.podIP}}
{{- end }}
{{- if $values.tls.existingSecret }}
  {{- $_ := merge $plain (dict "ALCANCE_TLS__CERTIFICATE" "/tls/tls.crt" "ALCANCE_TLS__KEY" "/tls/tls.key" "ALCANCE_TLS__AUTHORITY" "/tls/ca.crt") }}
{{- end }}
{{- if $values.telemetry.endpoint }}
  {{- $_ := merge $plain (dict "OTEL_EXPORTER_OTLP_ENDPOINT" $values.telemetry.endpoint "OTEL_EXPORTER_OTLP_PROTOCOL" $values.telemetry.protocol) }}
{{- end }}
{{- range $key, $value := mergeOverwrite $plain ((get $values.services $service).env | default dict) }}
{{- if ne (toString $value) "" }}
- {name: {{ $key }}, value: {{ $value | quote }}}
{{- end }}
{{- end }}
{{- range $key, $entry := $secret }}
- name: {{ $key }}
  valueFrom: {secretKeyRef: {name: {{ include "alcance.secret" $ }}, key: {{ $entry }}, optional: {{ eq $entry "api-keys" }}}}
{{- end }}
{{- end }}
