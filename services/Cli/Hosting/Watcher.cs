using Alcance.Cli.Output;
using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Cli.Hosting;

/// <summary>Follows a study to its end, through restarts of the server.</summary>
internal static class Watcher
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static async Task<Study> UntilEnd(
        StudyService.StudyServiceClient studies, Study study, bool cancelOnInterrupt, CancellationToken cancellation)
    {
        try
        {
            using var progress = new ProgressLine();
            for (var heard = DateTime.UtcNow; study.State == StudyState.Running;)
            {
                try
                {
                    using var call = studies.WatchStudy(new() { City = study.City, Id = study.Id }, cancellationToken: cancellation);
                    await foreach (var update in call.ResponseStream.ReadAllAsync(cancellation))
                    {
                        (study, heard) = (update, DateTime.MaxValue);
                        if (study.State == StudyState.Running) progress.Show(study.Progress);
                    }
                }
                catch (RpcException error) when (Outage.IsPassing(error) && !cancellation.IsCancellationRequested)
                {
                    if (heard == DateTime.MaxValue) heard = DateTime.UtcNow;
                    if (DateTime.UtcNow - heard > Patience)
                    {
                        throw new IOException("The server has stopped answering. The study goes on when it is back: "
                            + $"alcance studies watch {study.City} {study.Id}");
                    }

                    await Task.Delay(4 * Outage.Pause, cancellation);
                }
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested && cancelOnInterrupt)
        {
            await studies.CancelStudyAsync(
                new() { City = study.City, Id = study.Id },
                deadline: DateTime.UtcNow.AddSeconds(10),
                cancellationToken: CancellationToken.None);
            throw new OperationCanceledException(cancellation);
        }

        return Succeeded(study);
    }

    public static Study Succeeded(Study study) => study.State switch
    {
        StudyState.Succeeded => study,
        StudyState.Failed => throw study.Failure.ToException(),
        StudyState.Cancelled => throw new Domain.NoAnswerException("The study was cancelled."),
        _ => throw new Domain.NoAnswerException(
            $"The study is still running. Wait for it with: alcance studies watch {study.City} {study.Id}"),
    };
}
