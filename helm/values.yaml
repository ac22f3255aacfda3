image:
  # Where you pushed the six images; each is REGISTRY/alcance/SERVICE.
  registry: ""
  # By default the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# A Secret with the keys cluster-key, api-keys (optional) and postgres-password.
# Left empty, a Job of the chart makes one, with an API key for every city. It is kept over upgrades.
existingSecret: ""

oidc:
  # The issuer's https address. Left empty, only API keys sign in.
  authority: ""
  audience: alcance
  # The claim that holds grants such as caxias:planner.
  rolesClaim: roles
  # The public client with which the page signs in.
  clientId: ""
  scope: openid

postgres:
  # One small server with no replica and no backup. For real use, turn it off and give a connection.
  trial:
    enabled: true
    image: postgres:17
    storage: 8Gi
    storageClass: ""
  # An Npgsql connection string without the password: Host=db;Database=alcance;Username=alcance;SSL Mode=VerifyFull
  connection: ""
  # A Secret with ca.crt, where a private authority has signed the database's certificate.
  caSecret: ""
  # The most that all pods together may open. PostgreSQL allows 100 by default, and keeps a few for its administrators.
  connections: 90

tls:
  # A Secret with tls.crt, tls.key and ca.crt, valid for every Service's name. It turns TLS on for all gRPC and HTTP.
  existingSecret: ""

quotas:
  # For each city. Past it, a new study is refused with RESOURCE_EXHAUSTED.
  runningStudies: 20
  # Worker slots of each kind that one city may hold; 0 for as many as are free.
  slots: 0

# Delete studies, and versions that nothing uses, after so many days. 0 keeps everything.
retentionDays: 0

telemetry:
  # An OpenTelemetry collector, such as http://collector.monitoring:4317.
  endpoint: ""
  protocol: grpc
  # A ConfigMap for Grafana's dashboard sidecar.
  dashboard: false

# The only OSRM server that TravelTimes will call.
osrm: ""
# A tile URL template for the page's map, and the credit that those tiles require.
tiles: ""
tilesCredit: ""
# How often silos probe each other. A dead one is replaced after three probes.
probeSeconds: 5
# How long a stopping pod has to finish its calls. A solve that needs longer begins again elsewhere.
drainSeconds: 60

networkPolicy:
  enabled: true
  # Who may reach the Planner and the Coordinator, as NetworkPolicy peers. Empty is anyone.
  from: []

ingress:
  enabled: false
  className: ""
  # The page and REST.
  host: ""
  # Beside the chart's own, which set ingress-nginx's limits and timeouts.
  annotations: {}
  # gRPC, for the command line. The chart tells ingress-nginx and Traefik to speak HTTP/2 to it.
  grpcHost: ""
  grpcAnnotations: {}
  tlsSecret: ""

# A Solver or an Evaluator has one slot for each core of its limit, and cpuPercent is of that limit.
# The requests fit a trial on four cores. For real use, request all that those two are limited to.
services:
  planner:
    replicas: 2
    resources:
      requests: {cpu: "50m", memory: 128Mi}
      limits: {memory: 256Mi}
  coordinator:
    replicas: 2
    resources:
      requests: {cpu: "200m", memory: 512Mi}
      limits: {memory: 2Gi}
  instances:
    replicas: 2
    resources:
      requests: {cpu: "100m", memory: 256Mi}
      limits: {memory: 2Gi}
  traveltimes:
    replicas: 2
    resources:
      requests: {cpu: "100m", memory: 512Mi}
      limits: {memory: 3Gi}
  solver:
    replicas: 2
    resources:
      requests: {cpu: "500m", memory: 512Mi}
      limits: {cpu: "2", memory: 4Gi}
    autoscaling: {enabled: true, maxReplicas: 20, cpuPercent: 70}
  evaluator:
    replicas: 2
    resources:
      requests: {cpu: "500m", memory: 512Mi}
      limits: {cpu: "2", memory: 8Gi}
    autoscaling: {enabled: true, maxReplicas: 20, cpuPercent: 70}
