namespace Alcance.Queueing;

/// <summary>A pool's steady state if no call could wait. A <see cref="WaitingLine"/> only adds states in which all are busy.</summary>
/// <param name="Busy">Each station's mean workload.</param>
/// <param name="Answers">For each entry of <see cref="Pool.Order"/>, the chance that this station gets the stream's call.</param>
/// <param name="Blocked">For each stream, the chance that every station that reaches it is busy.</param>
internal sealed record LossSolution(double[] Busy, double[] Answers, double[] Blocked, double AllBusy, double Residual)
{
    /// <summary>A pool that gets no calls.</summary>
    public static LossSolution Idle(Pool pool)
    {
        var answers = new double[pool.Order.Length];
        foreach (var stream in pool.Streams) answers[stream.Start] = 1;
        return new(new double[pool.Stations.Length], answers, new double[pool.Streams.Length], 0, 0);
    }
}
