namespace Alcance.ServiceDefaults;

/// <summary>Work that a service does every hour, and that any number of its replicas may do at once.</summary>
public abstract partial class Chore(IConfiguration settings, ILogger log) : BackgroundService
{
    protected abstract Task Once(CancellationToken cancellation);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var period = TimeSpan.FromSeconds(Math.Clamp(settings.GetValue("UpkeepSeconds", 3_600.0), 0.1, 86_400));

        // The first round comes soon, since a laptop's server may never run for an hour.
        for (var wait = TimeSpan.FromSeconds(Math.Min(60, period.TotalSeconds)); !stoppingToken.IsCancellationRequested; wait = period)
        {
            await Task.Delay(wait, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            try
            {
                if (!stoppingToken.IsCancellationRequested) await Once(stoppingToken);
            }
            catch (Exception error)
            {
                if (!stoppingToken.IsCancellationRequested) Failed(error);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Upkeep failed, and will be tried again")]
    private partial void Failed(Exception error);
}
