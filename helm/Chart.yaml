apiVersion: v2
name: alcance
description: Where an ambulance service should put its bases and units, for many cities at once.
type: application
version: 0.1.0
appVersion: 0.1.0
# The pods' preStop hook uses the built-in sleep action.
kubeVersion: ">=1.30.0-0"
