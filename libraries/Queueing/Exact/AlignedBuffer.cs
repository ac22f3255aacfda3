using System.Runtime.InteropServices;

namespace Alcance.Queueing;

/// <summary>Zeroed doubles that start on a cache line and go back to the system at once, however many gigabytes they are.</summary>
internal sealed unsafe class AlignedBuffer : IDisposable
{
    private const int CacheLine = 64;
    private void* memory;

    /// <param name="margin">Zeros before the start and after the end, which a kernel may read.</param>
    public AlignedBuffer(long length, int margin = 0)
    {
        memory = NativeMemory.AllocZeroed((nuint)(length + 2 * margin + CacheLine), sizeof(double));
        Start = (double*)(((nuint)((double*)memory + margin) + CacheLine - 1) / CacheLine * CacheLine);
    }

    public double* Start { get; }

    public void Dispose()
    {
        NativeMemory.Free(memory);
        memory = null;
    }
}
