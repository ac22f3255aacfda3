using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Scheduling;

internal enum WorkerKind { Solver, Evaluator }

/// <summary>One Solver or Evaluator process.</summary>
/// <param name="Pod">Its own IP address, one of those behind the name in <paramref name="Url"/>.</param>
[GenerateSerializer, Immutable, Alias("worker")]
internal sealed record Worker(string Url, string Pod, int Slots, string Version)
{
    /// <summary>With the cities that are let in beyond its slots.</summary>
    [Id(0)]
    public int MostJobs { get; init; }

    public string Id => $"{Url} {Pod}";
}

/// <summary>Finds the workers that answer now. A headless Service's name resolves to every ready pod.</summary>
internal sealed class Workers(Peers peers)
{
    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Usual = TimeSpan.FromSeconds(0.4), Silence = TimeSpan.FromSeconds(1.2);

    private readonly Dictionary<WorkerKind, (DateTime Asked, Task<Worker[]> Found)> latest = [];
    private readonly ConcurrentDictionary<WorkerKind, Worker[]> known = new();

    public CallInvoker Connect(Worker worker) => peers.To(new Uri(worker.Url), IPAddress.Parse(worker.Pod));

    public Task<Worker[]> Find(WorkerKind kind)
    {
        lock (latest)
        {
            if (latest.TryGetValue(kind, out var last) && (!last.Found.IsCompleted || DateTime.UtcNow - last.Asked < Fresh))
            {
                return last.Found;
            }

            // A survey serves every study, so it belongs to no study's trace.
            using (ExecutionContext.SuppressFlow()) return (latest[kind] = (DateTime.UtcNow, Task.Run(() => Survey(kind)))).Found;
        }
    }

    /// <summary>Puts a quick question to any worker that is up.</summary>
    public async Task<T> Ask<T>(WorkerKind kind, Func<CallInvoker, Task<T>> question)
    {
        // Those of the last survey are tried first, so that a question does not wait for the next one.
        foreach (var survey in new[] { Task.FromResult(known.GetValueOrDefault(kind, [])), Find(kind) })
        {
            var found = (await survey).Shuffle().ToList();
            foreach (var worker in found)
            {
                try
                {
                    var answer = question(Connect(worker));
                    if (worker == found[^1] || !await SeemsFrozen(kind, worker, answer)) return await answer;
                    answer.Ignore();
                }
                catch (RpcException error) when (error.Status.DebugException is not null && Outage.IsPassing(error))
                {
                    // It has died since the survey; the next one may answer.
                }
            }
        }

        throw Failures.Refusal(StatusCode.Unavailable, $"No {kind} is running.");
    }

    /// <summary>Whether a worker that was just given some work answers nothing, while there is another to turn to.</summary>
    /// <remarks>Only new work is watched. Older work is worth waiting for, until the connection's pings fail.</remarks>
    public async Task<bool> SeemsFrozen(WorkerKind kind, Worker worker, Task work)
    {
        for (var look = 0; look < 3 && known.GetValueOrDefault(kind, []).Length > 1 && !await Poll.Ends(work, Usual); look++)
        {
            if (await Probe(kind, new(worker.Url), IPAddress.Parse(worker.Pod), Silence) is null) return !work.IsCompleted;
        }

        return false;
    }

    private async Task<Worker[]> Survey(WorkerKind kind)
    {
        var urls = peers.Addresses(kind.ToString());
        var pods = await Task.WhenAll(
            urls.Select(async url => (await Resolve(url)).Select(pod => Probe(kind, url, pod, ProbeTimeout))));
        Worker[] found = [.. (await Task.WhenAll(pods.SelectMany(probes => probes))).OfType<Worker>()];
        foreach (var gone in known.GetValueOrDefault(kind, []).ExceptBy(found.Select(worker => worker.Id), worker => worker.Id))
        {
            peers.Forget(new(gone.Url), IPAddress.Parse(gone.Pod));
        }

        return known[kind] = found;
    }

    private static async Task<IPAddress[]> Resolve(Uri url)
    {
        try
        {
            return await Dns.GetHostAddressesAsync(url.DnsSafeHost);
        }
        catch (SocketException)
        {
            // A headless Service with no ready pod has no name.
            return [];
        }
    }

    private async Task<Worker?> Probe(WorkerKind kind, Uri url, IPAddress pod, TimeSpan timeout)
    {
        var (worker, deadline) = (peers.To(url, pod), DateTime.UtcNow + timeout);
        try
        {
            var capacity = await (kind == WorkerKind.Solver
                ? new SolverService.SolverServiceClient(worker).GetCapacityAsync(new(), deadline: deadline)
                : new EvaluatorService.EvaluatorServiceClient(worker).GetCapacityAsync(new(), deadline: deadline));

            // One of an earlier release would pass over the options that it does not know, and answer another question.
            return capacity.Protocol < Contracts.Api.Protocol
                ? null
                : new(url.ToString(), pod.ToString(), capacity.Slots, capacity.Version) { MostJobs = capacity.MostJobs };
        }
        catch (RpcException error) when (error.StatusCode != StatusCode.Unauthenticated)
        {
            return null;
        }
    }
}
