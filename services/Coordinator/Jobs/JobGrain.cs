using System.Diagnostics.Metrics;
using Alcance.Contracts;
using Alcance.Coordinator.Scheduling;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;
using Orleans.Concurrency;

namespace Alcance.Coordinator.Jobs;

/// <summary>One solve or evaluation of a study. Its key is a <see cref="JobId"/>.</summary>
[Alias("job")]
internal interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Starts the <see cref="Job"/> unless it is stored or under way, and returns its <see cref="JobOutcome"/> so far.</summary>
    [Alias("run")]
    Task<byte[]> Run([Immutable] byte[] job);

    [Alias("cancel")]
    Task Cancel();
}

[Reentrant, GrainType("job")]
internal sealed class JobGrain(JobStore store, Workers workers) : Grain, IJobGrain, IDisposable
{
    /// <summary>A job that has brought down this many workers is the cause, and is given up.</summary>
    private const int MostWorkersLost = 4;

    private const string Queued = "Queued: waiting for a free worker";

    /// <summary>Long enough for a study to come back on another silo; after it, nobody wants the answer.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromMinutes(3);

    private static readonly Counter<long> Lost = Telemetry.Meter.CreateCounter<long>(
        "alcance.job.retries", "{job}", "Jobs begun again after their worker died.");

    private readonly CancellationTokenSource stop = new();
    private Task<JobOutcome>? work;
    private SolveProgress progress = new();

    /// <summary>A job leaves a silent worker only once, since all of them may just be busy.</summary>
    private bool wasMoved;

    public async Task<byte[]> Run(byte[] job)
    {
        stop.CancelAfter(Abandoned);
        work ??= Finish(Job.Parser.ParseFrom(job));
        if (!await Poll.Ends(work)) return new JobOutcome { Running = progress }.ToByteArray();

        // If the reply is lost, or this work was stopped, the next activation starts from the store.
        DeactivateOnIdle();
        return (stop.IsCancellationRequested ? new JobOutcome { Running = progress } : await work).ToByteArray();
    }

    public async Task Cancel()
    {
        await Stop();
        DeactivateOnIdle();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => Stop();

    public void Dispose() => stop.Dispose();

    private async Task Stop()
    {
        await stop.CancelAsync();
        if (work is not null) await Poll.Ends(work);
    }

    private async Task<JobOutcome> Finish(Job job)
    {
        var id = JobId.Parse(this.GetPrimaryKeyString());
        try
        {
            if (await Outage.Outlast(() => store.Find(id, null, stop.Token), stop.Token) is { } stored) return stored;
            for (var lost = 0; ; await Task.Delay(Outage.Pause, stop.Token))
            {
                try
                {
                    var (outcome, proof) = await Attempt(id, job);
                    return await Outage.Outlast(() => Keep(id, proof, outcome), stop.Token);
                }
                catch (Exception error) when (!stop.IsCancellationRequested
                    && (Outage.IsPassing(error) || error is RpcException { StatusCode: StatusCode.Cancelled }))
                {
                    if (error is not RpcException { Status.DebugException: IOException }) continue;
                    Lost.Add(1);
                    if (++lost == MostWorkersLost)
                    {
                        throw Failures.Refusal(
                            StatusCode.Internal,
                            $"{lost} workers in turn died on one job. It may need more memory than a {job.DoneBy()} has.");
                    }
                }
            }
        }
        catch (RpcException error)
        {
            return new() { Failure = error.ToFailure() };
        }
    }

    private async Task<JobOutcome> Keep(JobId id, string? proof, JobOutcome outcome)
    {
        try
        {
            return await store.Keep(id, proof, outcome, stop.Token);
        }
        catch (Exception error) when (Outage.IsDiskFull(error))
        {
            progress = new() { Waiting = "Waiting: the database's disk is full" };
            throw;
        }
    }

    private async Task<(JobOutcome Outcome, string? Proof)> Attempt(JobId id, Job job)
    {
        await using var lease = new Lease(GrainFactory.GetGrain<ISchedulerGrain>(job.DoneBy().ToString()), id.City);
        progress = new() { Waiting = Queued };
        var worker = await lease.Acquire(stop.Token);
        progress = new();
        var proof = JobStore.ProofOf(job, worker.Version);
        if (proof is not null && await store.Find(id, proof, stop.Token) is { } proven) return (proven, null);
        try
        {
            using var attempt = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
            var answer = job.RunOn(id, workers.Connect(worker), update => progress = update, attempt.Token);
            if (wasMoved || !await workers.SeemsFrozen(job.DoneBy(), worker, answer)) return (await answer, proof);
            (wasMoved, lease.WorkerFailed) = (true, true);
            answer.Ignore();
            await attempt.CancelAsync();
            throw Outage.Failure.ToException();
        }
        catch (RpcException error) when (error.Status.DebugException is not null && !stop.IsCancellationRequested)
        {
            lease.WorkerFailed = true;
            throw;
        }
    }
}
