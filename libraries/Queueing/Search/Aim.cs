namespace Alcance.Queueing;

/// <summary>A goal in a form that adds up over calls, so that pools can be scored apart.</summary>
/// <param name="TargetMinutes">
/// For the 90th percentile: the response time to beat. The more calls are reached within it, the lower the percentile falls.
/// </param>
internal sealed record Aim(Scenario Scenario, CongestionGoal Goal, double TargetMinutes = 0)
{
    /// <summary>Small enough to do nothing but choose the shorter journeys among layouts that are otherwise as good.</summary>
    private const double TieBreak = 1e-9;

    /// <summary>Response times are over served calls, so a layout could shine by serving fewer. A lost call is charged this.</summary>
    public const double LostMinutes = 120;

    public const double UnreachedMinutes = 1e6;

    public double AllowedMinutes(int callClass) => Goal == CongestionGoal.P90Response
        ? TargetMinutes - Scenario.TurnoutMinutes + Scenario.RoundingMinutes
        : Scenario.AllowedMinutes(callClass);

    public double Value(in Fates fates) => Goal switch
    {
        CongestionGoal.Coverage => fates.Covered - TieBreak * fates.TravelMinutes,
        CongestionGoal.P90Response => fates.OnTime - TieBreak * fates.TravelMinutes - UnreachedMinutes * fates.Unreached,
        _ => -fates.WaitMinutes - fates.TravelMinutes - LostMinutes * fates.Lost - UnreachedMinutes * fates.Unreached,
    };
}
