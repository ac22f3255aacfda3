using Alcance.Contracts;
using Alcance.Coordinator.Jobs;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Google.Protobuf;

namespace Alcance.Coordinator.Studies;

/// <summary>A study that is running: the grains of its jobs, and the progress that it shows.</summary>
internal sealed class StudyRun(Study study, IGrainFactory grains, CancellationToken cancellation)
{
    private readonly Dictionary<string, Task<JobOutcome>> jobs = [];
    private readonly Dictionary<string, string> waiting = [];
    private readonly Progress progress = new();

    public int Slots => Math.Max(1, study.Slots);

    public async Task<StudyResult> Answer(Backend backend)
    {
        var reference = new CityRef { City = study.City, Version = study.Version };
        var city = await Outage.Outlast(() => backend.City(reference, cancellation), cancellation);
        var result = await study.Spec.ToDomain(city).RunChecked(new ClusterJobs(backend, reference, city, this, cancellation));
        var version = await Outage.Outlast(() => backend.Find(study.City, study.Version, cancellation), cancellation);
        var message = result.ToMessage(city);
        foreach (var warning in version.Warnings) message.Kind()!.Warnings().Add(warning);
        return message;
    }

    public void Stage(string stage)
    {
        lock (jobs) progress.Stage = stage;
    }

    public void Show(IEnumerable<FrontPoint> front)
    {
        lock (jobs)
        {
            progress.Front.Clear();
            progress.Front.Add(front);
        }
    }

    public Progress Progress()
    {
        lock (jobs)
        {
            var isHeldUp = waiting.Count > 0 && waiting.Count == progress.Started - progress.Done;
            return isHeldUp ? new(progress) { Queued = true, Stage = waiting.Values.First() } : progress.Clone();
        }
    }

    /// <summary>Runs a job on its own grain. The same request twice is one job.</summary>
    public Task<JobOutcome> Run(Job job)
    {
        var key = JobId.Hash(job);
        lock (jobs)
        {
            cancellation.ThrowIfCancellationRequested();
            if (jobs.TryGetValue(key, out var known)) return known;
            progress.Started++;
            return jobs[key] = Task.Run(() => Await(key, job), CancellationToken.None);
        }
    }

    public async Task CancelJobs()
    {
        List<string> unfinished;
        lock (jobs) unfinished = [.. jobs.Where(job => !job.Value.IsCompletedSuccessfully).Select(job => job.Key)];

        // A job that cannot be reached has died with its silo, or stops by itself once nobody asks after it.
        await Poll.Ends(Task.WhenAll(unfinished.Select(key => Grain(key).Cancel())), 2 * Poll.Wait);
    }

    private IJobGrain Grain(string key) => grains.GetGrain<IJobGrain>(new JobId(study.City, study.Id, key).ToString());

    private async Task<JobOutcome> Await(string key, Job job)
    {
        var request = job.ToByteArray();
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var outcome = JobOutcome.Parser.ParseFrom(
                await Outage.Outlast(() => Grain(key).Run(request).WaitAsync(cancellation), cancellation));
            lock (jobs)
            {
                if (job.Solve?.Alone == true) progress.Solve = outcome.Running;
                if (outcome.Running?.Waiting is { Length: > 0 } reason) waiting[key] = reason;
                else waiting.Remove(key);
                if (outcome.Running is not null) continue;
                progress.Done++;
            }

            return outcome.Failure is { } failure ? throw failure.ToException() : outcome;
        }
    }
}
