using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Erlang's loss system.</summary>
internal static class Erlang
{
    /// <summary>The chances that all units are busy and that one is free. Neither is had by subtraction, as either may be tiny.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Full, double Open) Loss(int units, double offeredLoad)
    {
        (double Full, double Open) loss = (1, 0);
        for (var unit = 1; unit <= units; unit++) loss = WithOneMore(loss.Full, unit, offeredLoad);
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Full, double Open) WithOneMore(double full, int units, double offeredLoad)
    {
        var scale = 1 / (units + offeredLoad * full);
        return (offeredLoad * full * scale, units * scale);
    }
}
