namespace Alcance.Coordinator;

/// <summary>What one city may take of a shared installation.</summary>
internal sealed class Quotas(IConfiguration settings)
{
    public int RunningStudies { get; } = settings.GetValue("Quotas:RunningStudies", 20);

    /// <summary>Slots of each kind of worker at once; 0 for as many as are free.</summary>
    public int Slots { get; } = settings.GetValue("Quotas:Slots", 0);
}
