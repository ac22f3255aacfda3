using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Draws an index in proportion to its weight, in constant time (Walker's alias method).</summary>
internal sealed class AliasTable
{
    private readonly (double Keep, int Own, int Alias)[] slots;

    public AliasTable(double[] weights)
    {
        var drawable = Enumerable.Range(0, weights.Length).Where(index => weights[index] > 0).ToArray();
        var scale = drawable.Length / weights.Sum();
        slots = Array.ConvertAll(drawable, index => (weights[index] * scale, index, index));
        Stack<int> light = [], heavy = [];
        for (var slot = 0; slot < slots.Length; slot++) (slots[slot].Keep < 1 ? light : heavy).Push(slot);
        while (light.TryPop(out var small) && heavy.TryPop(out var large))
        {
            slots[small].Alias = slots[large].Own;
            slots[large].Keep -= 1 - slots[small].Keep;
            (slots[large].Keep < 1 ? light : heavy).Push(large);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(RandomSource random)
    {
        var position = random.Uniform() * slots.Length;
        ref var slot = ref slots[(int)position];
        return position - (int)position < slot.Keep ? slot.Own : slot.Alias;
    }
}
