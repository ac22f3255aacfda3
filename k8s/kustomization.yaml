# alcance.yaml is the chart as tools/render-manifests writes it. It expects a Secret named alcance: see docs/cluster.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: alcance
resources:
  - namespace.yaml
  - alcance.yaml
