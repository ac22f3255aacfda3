// Each test starts many processes, and silos that are starved of time vote each other dead.
[assembly: Xunit.v3.Parallelization(Mode = Xunit.Sdk.ParallelMode.None)]
