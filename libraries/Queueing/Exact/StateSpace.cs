using System.Numerics;

namespace Alcance.Queueing;

/// <summary>Numbers a pool's states. A state has one digit for each station: how many of its units are busy.</summary>
/// <remarks>
/// The lowest digits span a cell, padded to whole vectors. The middle ones span a block of cells, which fits the processor's
/// cache. The high ones number the blocks.
/// </remarks>
internal sealed class StateSpace
{
    public const int MostCellDigits = 4;
    private const int LargestCell = 64;
    private const int LargestBlock = 2048;

    public StateSpace(Station[] stations)
    {
        StationAt = [.. Enumerable.Range(0, stations.Length).OrderBy(station => stations[station].Units)];
        (DigitOf, Top, Stride) = (new int[Digits], new int[Digits], new long[Digits]);
        ServiceRate = new double[Digits];
        for (var digit = 0; digit < Digits; digit++)
        {
            DigitOf[StationAt[digit]] = digit;
            Top[digit] = stations[StationAt[digit]].Units;
            ServiceRate[digit] = 1 / stations[StationAt[digit]].ServiceMinutes;
            Units += Top[digit];
        }

        var (next, size) = (0, 1L);
        void Take() => (Stride[next], size, next) = (size, size * (Top[next] + 1), next + 1);
        do Take();
        while (next < Math.Min(Digits, MostCellDigits) && size < 12 && size * (Top[next] + 1) <= LargestCell);
        (CellDigits, CellStates) = (next, (int)size);
        size = Cell = (CellStates + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        while (next < Digits && size * (Top[next] + 1) <= LargestBlock) Take();
        (BlockDigits, Block) = (next, (int)size);
        while (next < Digits) Take();
        Size = size;
        BlockUnits = Top.Take(BlockDigits).Sum();
    }

    public int[] StationAt { get; }
    public int[] DigitOf { get; }

    /// <summary>Each digit's largest value: the station's units.</summary>
    public int[] Top { get; }

    public long[] Stride { get; }

    /// <summary>For each digit, the calls a minute that one busy unit finishes.</summary>
    public double[] ServiceRate { get; }

    public int Digits => StationAt.Length;
    public int Units { get; }
    public int CellDigits { get; }
    public int CellStates { get; }

    /// <summary>The length of a cell with its padding.</summary>
    public int Cell { get; }

    public int BlockDigits { get; }
    public int BlockUnits { get; }
    public int Block { get; }
    public long Size { get; }
    public int Blocks => (int)(Size / Block);

    public static double Count(IEnumerable<Station> stations) => stations.Aggregate(1.0, (states, station) => states * (station.Units + 1));

    public int Value(long state, int digit) => (int)((digit < CellDigits ? state % Cell : state) / Stride[digit] % (Top[digit] + 1));

    /// <summary>The busy units among some of a state's digits.</summary>
    public int Busy(long state, int from, int to)
    {
        var busy = 0;
        for (var digit = from; digit < to; digit++) busy += Value(state, digit);
        return busy;
    }
}
