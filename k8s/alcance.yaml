---
# Source: alcance/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: alcance-coordinator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: coordinator
    app.kubernetes.io/version: "0.1.0"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: coordinator
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
    # Silos do not authenticate each other, so this rule is what keeps their port closed.
    - ports: [{port: 11111}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: coordinator
---
# Source: alcance/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: alcance-evaluator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: evaluator
    app.kubernetes.io/version: "0.1.0"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: evaluator
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: coordinator
---
# Source: alcance/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: alcance-instances
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: instances
    app.kubernetes.io/version: "0.1.0"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: instances
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: coordinator
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: evaluator
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: solver
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: traveltimes
---
# Source: alcance/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: alcance-planner
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: planner
    app.kubernetes.io/version: "0.1.0"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: planner
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
---
# Source: alcance/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: alcance-solver
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: solver
    app.kubernetes.io/version: "0.1.0"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: solver
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: coordinator
---
# Source: alcance/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: alcance-traveltimes
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: traveltimes
    app.kubernetes.io/version: "0.1.0"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: traveltimes
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: coordinator
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: evaluator
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: solver
---
# Source: alcance/templates/network-policies.yaml
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: alcance-postgres
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: postgres
    app.kubernetes.io/version: "0.1.0"
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: postgres
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 5432}]
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: coordinator
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: instances
---
# Source: alcance/templates/scaling.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: alcance-coordinator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: coordinator
    app.kubernetes.io/version: "0.1.0"
spec:
  maxUnavailable: 25%
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: coordinator
---
# Source: alcance/templates/scaling.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: alcance-evaluator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: evaluator
    app.kubernetes.io/version: "0.1.0"
spec:
  maxUnavailable: 25%
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: evaluator
---
# Source: alcance/templates/scaling.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: alcance-instances
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: instances
    app.kubernetes.io/version: "0.1.0"
spec:
  maxUnavailable: 25%
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: instances
---
# Source: alcance/templates/scaling.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: alcance-planner
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: planner
    app.kubernetes.io/version: "0.1.0"
spec:
  maxUnavailable: 25%
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: planner
---
# Source: alcance/templates/scaling.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: alcance-solver
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: solver
    app.kubernetes.io/version: "0.1.0"
spec:
  maxUnavailable: 25%
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: solver
---
# Source: alcance/templates/scaling.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: alcance-traveltimes
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: traveltimes
    app.kubernetes.io/version: "0.1.0"
spec:
  maxUnavailable: 25%
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: traveltimes
---
# Source: alcance/templates/postgres.yaml
apiVersion: v1
kind: Service
metadata:
  name: alcance-postgres
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: postgres
    app.kubernetes.io/version: "0.1.0"
spec:
  selector:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: postgres
  ports:
    - {name: postgres, port: 5432}
---
# Source: alcance/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: alcance-coordinator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: coordinator
    app.kubernetes.io/version: "0.1.0"
  annotations: {"traefik.ingress.kubernetes.io/service.serversscheme":"h2c"}
spec:
  selector:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: coordinator
  ports:
    - {name: api, port: 8080, targetPort: api, appProtocol: kubernetes.io/h2c}
---
# Source: alcance/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: alcance-evaluator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: evaluator
    app.kubernetes.io/version: "0.1.0"
  annotations: {}
spec:
  # One HTTP/2 connection sticks to one pod, so callers need every pod's own address.
  clusterIP: None
  selector:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: evaluator
  ports:
    - {name: api, port: 8080, targetPort: api, appProtocol: kubernetes.io/h2c}
---
# Source: alcance/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: alcance-instances
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: instances
    app.kubernetes.io/version: "0.1.0"
  annotations: {}
spec:
  # One HTTP/2 connection sticks to one pod, so callers need every pod's own address.
  clusterIP: None
  selector:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: instances
  ports:
    - {name: api, port: 8080, targetPort: api, appProtocol: kubernetes.io/h2c}
---
# Source: alcance/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: alcance-planner
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: planner
    app.kubernetes.io/version: "0.1.0"
  annotations: {"traefik.ingress.kubernetes.io/service.serversscheme":"http"}
spec:
  selector:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: planner
  ports:
    - {name: api, port: 8080, targetPort: api, appProtocol: http}
---
# Source: alcance/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: alcance-solver
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: solver
    app.kubernetes.io/version: "0.1.0"
  annotations: {}
spec:
  # One HTTP/2 connection sticks to one pod, so callers need every pod's own address.
  clusterIP: None
  selector:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: solver
  ports:
    - {name: api, port: 8080, targetPort: api, appProtocol: kubernetes.io/h2c}
---
# Source: alcance/templates/services.yaml
apiVersion: v1
kind: Service
metadata:
  name: alcance-traveltimes
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: traveltimes
    app.kubernetes.io/version: "0.1.0"
  annotations: {}
spec:
  # One HTTP/2 connection sticks to one pod, so callers need every pod's own address.
  clusterIP: None
  selector:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: traveltimes
  ports:
    - {name: api, port: 8080, targetPort: api, appProtocol: kubernetes.io/h2c}
---
# Source: alcance/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: alcance-coordinator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: coordinator
    app.kubernetes.io/version: "0.1.0"
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: alcance
        app.kubernetes.io/instance: alcance
        app.kubernetes.io/component: coordinator
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 75
      # A Service named alcance-solver would otherwise put ALCANCE_SOLVER_PORT among the settings.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, runAsGroup: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: coordinator
      containers:
        - name: coordinator
          image: "alcance/coordinator:0.1.0"
          imagePullPolicy: IfNotPresent
          ports:
            - {name: api, containerPort: 8080}
            - {name: silo, containerPort: 11111}
          env:
            - name: ALCANCE_SILO__ADDRESS
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - {name: ALCANCE_ACCESS__AUDIENCE, value: "alcance"}
            - {name: ALCANCE_ACCESS__ROLESCLAIM, value: "roles"}
            - {name: ALCANCE_DRAINSECONDS, value: "60"}
            - {name: ALCANCE_LOGFORMAT, value: "json"}
            - {name: ALCANCE_QUOTAS__RUNNINGSTUDIES, value: "20"}
            - {name: ALCANCE_QUOTAS__SLOTS, value: "0"}
            - {name: ALCANCE_RETENTION__DAYS, value: "0"}
            - {name: ALCANCE_SERVICES__EVALUATOR, value: "http://alcance-evaluator:8080"}
            - {name: ALCANCE_SERVICES__INSTANCES, value: "http://alcance-instances:8080"}
            - {name: ALCANCE_SERVICES__SOLVER, value: "http://alcance-solver:8080"}
            - {name: ALCANCE_SERVICES__TRAVELTIMES, value: "http://alcance-traveltimes:8080"}
            - {name: ALCANCE_SILO__CLUSTER, value: "alcance"}
            - {name: ALCANCE_SILO__PORT, value: "11111"}
            - {name: ALCANCE_SILO__PROBESECONDS, value: "5"}
            - {name: ALCANCE_STORAGE__POSTGRES, value: "Host=alcance-postgres;Port=5432;Database=alcance;Username=alcance;Maximum Pool Size=14"}
            - {name: ALCANCE_URLS, value: "http://*:8080"}
            - name: ALCANCE_ACCESS__APIKEYS
              valueFrom: {secretKeyRef: {name: alcance, key: api-keys, optional: true}}
            - name: ALCANCE_ACCESS__CLUSTERKEY
              valueFrom: {secretKeyRef: {name: alcance, key: cluster-key, optional: false}}
            - name: ALCANCE_STORAGE__PASSWORD
              valueFrom: {secretKeyRef: {name: alcance, key: postgres-password, optional: false}}
          resources:
            limits:
              memory: 2Gi
            requests:
              cpu: 200m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 5
          livenessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 15
            failureThreshold: 6
          # Callers have a moment to learn that the pod is leaving before it stops listening.
          lifecycle: {preStop: {sleep: {seconds: 5}}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
# Source: alcance/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: alcance-evaluator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: evaluator
    app.kubernetes.io/version: "0.1.0"
spec:
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: evaluator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: alcance
        app.kubernetes.io/instance: alcance
        app.kubernetes.io/component: evaluator
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 75
      # A Service named alcance-solver would otherwise put ALCANCE_SOLVER_PORT among the settings.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, runAsGroup: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: evaluator
      containers:
        - name: evaluator
          image: "alcance/evaluator:0.1.0"
          imagePullPolicy: IfNotPresent
          ports:
            - {name: api, containerPort: 8080}
          env:
            - {name: ALCANCE_DRAINSECONDS, value: "60"}
            - {name: ALCANCE_LOGFORMAT, value: "json"}
            - {name: ALCANCE_SERVICES__INSTANCES, value: "http://alcance-instances:8080"}
            - {name: ALCANCE_SERVICES__TRAVELTIMES, value: "http://alcance-traveltimes:8080"}
            - {name: ALCANCE_URLS, value: "http://*:8080"}
            - name: ALCANCE_ACCESS__CLUSTERKEY
              valueFrom: {secretKeyRef: {name: alcance, key: cluster-key, optional: false}}
          resources:
            limits:
              cpu: "2"
              memory: 8Gi
            requests:
              cpu: 500m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 5
          livenessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 15
            failureThreshold: 6
          # Callers have a moment to learn that the pod is leaving before it stops listening.
          lifecycle: {preStop: {sleep: {seconds: 5}}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
# Source: alcance/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: alcance-instances
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: instances
    app.kubernetes.io/version: "0.1.0"
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: instances
  template:
    metadata:
      labels:
        app.kubernetes.io/name: alcance
        app.kubernetes.io/instance: alcance
        app.kubernetes.io/component: instances
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 75
      # A Service named alcance-solver would otherwise put ALCANCE_SOLVER_PORT among the settings.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, runAsGroup: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: instances
      containers:
        - name: instances
          image: "alcance/instances:0.1.0"
          imagePullPolicy: IfNotPresent
          ports:
            - {name: api, containerPort: 8080}
          env:
            - {name: ALCANCE_DRAINSECONDS, value: "60"}
            - {name: ALCANCE_LOGFORMAT, value: "json"}
            - {name: ALCANCE_STORAGE__POSTGRES, value: "Host=alcance-postgres;Port=5432;Database=alcance;Username=alcance;Maximum Pool Size=14"}
            - {name: ALCANCE_URLS, value: "http://*:8080"}
            - name: ALCANCE_ACCESS__CLUSTERKEY
              valueFrom: {secretKeyRef: {name: alcance, key: cluster-key, optional: false}}
            - name: ALCANCE_STORAGE__PASSWORD
              valueFrom: {secretKeyRef: {name: alcance, key: postgres-password, optional: false}}
          resources:
            limits:
              memory: 2Gi
            requests:
              cpu: 100m
              memory: 256Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 5
          livenessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 15
            failureThreshold: 6
          # Callers have a moment to learn that the pod is leaving before it stops listening.
          lifecycle: {preStop: {sleep: {seconds: 5}}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
# Source: alcance/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: alcance-planner
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: planner
    app.kubernetes.io/version: "0.1.0"
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: planner
  template:
    metadata:
      labels:
        app.kubernetes.io/name: alcance
        app.kubernetes.io/instance: alcance
        app.kubernetes.io/component: planner
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 75
      # A Service named alcance-solver would otherwise put ALCANCE_SOLVER_PORT among the settings.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, runAsGroup: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: planner
      containers:
        - name: planner
          image: "alcance/planner:0.1.0"
          imagePullPolicy: IfNotPresent
          ports:
            - {name: api, containerPort: 8080}
          env:
            - {name: ALCANCE_ACCESS__AUDIENCE, value: "alcance"}
            - {name: ALCANCE_ACCESS__ROLESCLAIM, value: "roles"}
            - {name: ALCANCE_DRAINSECONDS, value: "60"}
            - {name: ALCANCE_LOGFORMAT, value: "json"}
            - {name: ALCANCE_PLANNER__SCOPE, value: "openid"}
            - {name: ALCANCE_SERVICES__COORDINATOR, value: "http://alcance-coordinator:8080"}
            - {name: ALCANCE_URLS, value: "http://*:8080"}
            - name: ALCANCE_ACCESS__APIKEYS
              valueFrom: {secretKeyRef: {name: alcance, key: api-keys, optional: true}}
          resources:
            limits:
              memory: 256Mi
            requests:
              cpu: 50m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 5
          livenessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 15
            failureThreshold: 6
          # Callers have a moment to learn that the pod is leaving before it stops listening.
          lifecycle: {preStop: {sleep: {seconds: 5}}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
# Source: alcance/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: alcance-solver
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: solver
    app.kubernetes.io/version: "0.1.0"
spec:
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: solver
  template:
    metadata:
      labels:
        app.kubernetes.io/name: alcance
        app.kubernetes.io/instance: alcance
        app.kubernetes.io/component: solver
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 75
      # A Service named alcance-solver would otherwise put ALCANCE_SOLVER_PORT among the settings.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, runAsGroup: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: solver
      containers:
        - name: solver
          image: "alcance/solver:0.1.0"
          imagePullPolicy: IfNotPresent
          ports:
            - {name: api, containerPort: 8080}
          env:
            - {name: ALCANCE_DRAINSECONDS, value: "60"}
            - {name: ALCANCE_LOGFORMAT, value: "json"}
            - {name: ALCANCE_SERVICES__INSTANCES, value: "http://alcance-instances:8080"}
            - {name: ALCANCE_SERVICES__TRAVELTIMES, value: "http://alcance-traveltimes:8080"}
            - {name: ALCANCE_URLS, value: "http://*:8080"}
            - name: ALCANCE_ACCESS__CLUSTERKEY
              valueFrom: {secretKeyRef: {name: alcance, key: cluster-key, optional: false}}
          resources:
            limits:
              cpu: "2"
              memory: 4Gi
            requests:
              cpu: 500m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 5
          livenessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 15
            failureThreshold: 6
          # Callers have a moment to learn that the pod is leaving before it stops listening.
          lifecycle: {preStop: {sleep: {seconds: 5}}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
# Source: alcance/templates/deployments.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: alcance-traveltimes
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: traveltimes
    app.kubernetes.io/version: "0.1.0"
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: traveltimes
  template:
    metadata:
      labels:
        app.kubernetes.io/name: alcance
        app.kubernetes.io/instance: alcance
        app.kubernetes.io/component: traveltimes
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 75
      # A Service named alcance-solver would otherwise put ALCANCE_SOLVER_PORT among the settings.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, runAsGroup: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: alcance
              app.kubernetes.io/instance: alcance
              app.kubernetes.io/component: traveltimes
      containers:
        - name: traveltimes
          image: "alcance/traveltimes:0.1.0"
          imagePullPolicy: IfNotPresent
          ports:
            - {name: api, containerPort: 8080}
          env:
            - {name: ALCANCE_DRAINSECONDS, value: "60"}
            - {name: ALCANCE_LOGFORMAT, value: "json"}
            - {name: ALCANCE_SERVICES__INSTANCES, value: "http://alcance-instances:8080"}
            - {name: ALCANCE_URLS, value: "http://*:8080"}
            - name: ALCANCE_ACCESS__CLUSTERKEY
              valueFrom: {secretKeyRef: {name: alcance, key: cluster-key, optional: false}}
          resources:
            limits:
              memory: 3Gi
            requests:
              cpu: 100m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 5
          livenessProbe:
            grpc: {port: 8080}
            timeoutSeconds: 5
            periodSeconds: 15
            failureThreshold: 6
          # Callers have a moment to learn that the pod is leaving before it stops listening.
          lifecycle: {preStop: {sleep: {seconds: 5}}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
# Source: alcance/templates/scaling.yaml
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: alcance-evaluator
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: evaluator
    app.kubernetes.io/version: "0.1.0"
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: alcance-evaluator}
  minReplicas: 2
  maxReplicas: 20
  metrics:
    - type: Resource
      resource: {name: cpu, target: {type: AverageValue, averageValue: 1400m}}
---
# Source: alcance/templates/scaling.yaml
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: alcance-solver
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: solver
    app.kubernetes.io/version: "0.1.0"
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: alcance-solver}
  minReplicas: 2
  maxReplicas: 20
  metrics:
    - type: Resource
      resource: {name: cpu, target: {type: AverageValue, averageValue: 1400m}}
---
# Source: alcance/templates/postgres.yaml
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: alcance-postgres
  labels:
    app.kubernetes.io/name: alcance
    app.kubernetes.io/instance: alcance
    app.kubernetes.io/component: postgres
    app.kubernetes.io/version: "0.1.0"
spec:
  serviceName: alcance-postgres
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: alcance
      app.kubernetes.io/instance: alcance
      app.kubernetes.io/component: postgres
  template:
    metadata:
      labels:
        app.kubernetes.io/name: alcance
        app.kubernetes.io/instance: alcance
        app.kubernetes.io/component: postgres
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 999, runAsGroup: 999, fsGroup: 999, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: postgres
          image: "postgres:17"
          ports:
            - {name: postgres, containerPort: 5432}
          env:
            - {name: POSTGRES_USER, value: alcance}
            - {name: PGDATA, value: /var/lib/postgresql/data/alcance}
            - name: POSTGRES_PASSWORD
              valueFrom: {secretKeyRef: {name: alcance, key: postgres-password}}
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          readinessProbe:
            exec: {command: [pg_isready, --host=127.0.0.1, --username=alcance]}
            periodSeconds: 5
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: run, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources: {requests: {storage: 8Gi}}
