using System.Security.Cryptography;
using Alcance.Storage;
using Alcance.V1;
using Google.Protobuf;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Coordinator.Jobs;

/// <summary>Names a job: its city, its study, and a hash of its request.</summary>
internal sealed record JobId(string City, string Study, string Key)
{
    public static JobId Parse(string grainKey) =>
        grainKey.Split('/') is [var city, var study, var key] ? new(city, study, key) : throw new FormatException(grainKey);

    /// <remarks>Maps are written in the order of their keys, so equal requests hash alike.</remarks>
    public static string Hash(IMessage request)
    {
        var bytes = new byte[request.CalculateSize()];
        using var output = new CodedOutputStream(bytes) { Deterministic = true };
        request.WriteTo(output);
        return Convert.ToHexStringLower(SHA256.HashData(bytes).AsSpan(0, 20));
    }

    public override string ToString() => $"{City}/{Study}/{Key}";
}

/// <summary>Finished jobs. A study never redoes one, and another study of the city reuses it only if it was proven.</summary>
internal sealed class JobStore(Database database)
{
    /// <summary>
    /// What a proven answer to this job is filed under, or null where it can have none. A proof holds whatever time it was given.
    /// </summary>
    public static string? ProofOf(Job job, string solverVersion)
    {
        if (job.Solve?.Clone() is not { Given: null } request) return null;
        request.Alone = false;
        request.Problem?.ClearTimeLimit();
        return $"{solverVersion}/{JobId.Hash(request)}";
    }

    /// <summary>The answer filed under a proof, or with none given, the job's own.</summary>
    public async Task<JobOutcome?> Find(JobId id, string? proof, CancellationToken cancellation)
    {
        await using var db = await database.Open();
        var (city, study, key) = id;
        var jobs = proof is null
            ? db.Jobs.Where(row => row.City == city && row.Study == study && row.Key == key)
            : db.Jobs.Where(row => row.City == city && row.Proof == proof);
        return await jobs.Select(row => row.Outcome).FirstOrDefaultAsync(cancellation) is { } bytes
            ? JobOutcome.Parser.ParseFrom(bytes)
            : null;
    }

    /// <summary>Stores an answer, and returns the one that counts: the first to be stored.</summary>
    public async Task<JobOutcome> Keep(JobId id, string? proof, JobOutcome outcome, CancellationToken cancellation)
    {
        await using var db = await database.Open();
        var proven = outcome.Solution is { Status: SolveStatus.Optimal, Alternatives.Count: 0 };
        var row = new JobRow
        {
            City = id.City,
            Study = id.Study,
            Key = id.Key,
            Proof = proven ? proof : null,
            Outcome = outcome.ToByteArray(),
        };
        return await db.TryInsert(row, cancellation) ? outcome : await Find(id, null, cancellation) ?? outcome;
    }
}
