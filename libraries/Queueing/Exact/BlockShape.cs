using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Tables that are the same for every block.</summary>
internal sealed unsafe class BlockShape : IDisposable
{
    private readonly AlignedBuffer tables;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockShape(StateSpace space)
    {
        tables = new(space.Block + StateSpace.MostCellDigits * space.Cell);
        Levels = new int[space.Block];
        for (var digit = 0; digit < StateSpace.MostCellDigits; digit++)
        {
            CellStrides[digit] = digit < space.CellDigits ? (int)space.Stride[digit] : space.Cell;
        }

        for (var state = 0; state < space.CellStates; state++)
        {
            for (var digit = 0; digit < space.CellDigits; digit++)
            {
                var busy = space.Value(state, digit);
                Levels[state] += busy;
                tables.Start[state] += busy * space.ServiceRate[digit];
                if (busy < space.Top[digit]) tables.Start[space.Block + digit * space.Cell + state] = (busy + 1) * space.ServiceRate[digit];
            }
        }

        (CellLevels, RaisedDigits) = (new int[space.Block / space.Cell], new int[space.Block / space.Cell]);
        RaisedDigits[0] = -1;
        for (var cell = 1; cell < CellLevels.Length; cell++)
        {
            var (first, raised) = (cell * space.Cell, space.CellDigits);
            while (space.Value(first, raised) == 0) raised++;
            var stride = (int)space.Stride[raised];
            (RaisedDigits[cell], CellLevels[cell]) = (raised, Levels[first - stride] + 1);
            for (var state = first; state < first + space.Cell; state++)
            {
                Levels[state] = Levels[state - stride] + 1;
                tables.Start[state] = tables.Start[state - stride] + space.ServiceRate[raised];
            }
        }

        Finishing = tables.Start;
        FromAbove = tables.Start + space.Block;
    }

    /// <summary>For each state of a block, the busy units among the block's digits.</summary>
    public int[] Levels { get; }

    /// <summary>For each cell, the busy units among the middle digits.</summary>
    public int[] CellLevels { get; }

    /// <summary>For each cell, its lowest middle digit above zero, or -1.</summary>
    public int[] RaisedDigits { get; }

    public int[] CellStrides { get; } = new int[StateSpace.MostCellDigits];

    /// <summary>For each state of a block, the rate at which the units of the block's digits finish.</summary>
    public double* Finishing { get; }

    /// <summary>For each digit of a cell and each state, the rate from the state with one more unit busy.</summary>
    public double* FromAbove { get; }

    public void Dispose() => tables.Dispose();
}
