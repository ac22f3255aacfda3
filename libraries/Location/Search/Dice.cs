namespace Alcance.Location;

/// <summary>SplitMix64: quick, and the same for a seed on every version of the runtime.</summary>
internal sealed class Dice(long seed)
{
    private ulong state = (ulong)seed * 0xD1342543DE82EF95;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)((Next() >> 32) * (ulong)count >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        var mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
        return mixed ^ mixed >> 31;
    }
}
