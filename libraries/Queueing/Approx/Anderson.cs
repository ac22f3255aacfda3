using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Speeds a fixed-point iteration up by mixing its last few steps so that their residuals cancel (Anderson mixing).</summary>
/// <param name="depth">The steps that are remembered; with none, this is the plain iteration.</param>
/// <param name="longestLeap">How far from the plain iteration's a value may be put.</param>
internal sealed class Anderson(int length, int depth, double longestLeap)
{
    // Differences of successive residuals, made orthonormal, and the same combinations of the differences of images.
    private readonly List<(double[] Residual, double[] Image)> basis = [];
    private double[]? lastResidual, lastImage;

    /// <summary>Moves a point on, given its image under the iteration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(double[] point, double[] image)
    {
        var residual = (double[])image.Clone();
        Subtract(residual, 1, point);
        if (depth > 0 && lastResidual is not null) Learn((double[])residual.Clone(), (double[])image.Clone());
        (lastResidual, lastImage) = (residual, (double[])image.Clone());

        image.CopyTo(point, 0);
        foreach (var step in basis) Subtract(point, Dot(step.Residual, residual), step.Image);
        for (var i = 0; i < length; i++) point[i] = Math.Clamp(point[i], image[i] - longestLeap, image[i] + longestLeap);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(double[] residual, double[] image)
    {
        Subtract(residual, 1, lastResidual!);
        Subtract(image, 1, lastImage!);
        if (basis.Count == Math.Min(depth, length)) basis.Clear();
        var whole = Math.Sqrt(Dot(residual, residual));
        foreach (var step in basis)
        {
            var along = Dot(step.Residual, residual);
            Subtract(residual, along, step.Residual);
            Subtract(image, along, step.Image);
        }

        var norm = Math.Sqrt(Dot(residual, residual));
        if (norm <= 1e-6 * whole)
        {
            basis.Clear();
            return;
        }

        for (var i = 0; i < length; i++) (residual[i], image[i]) = (residual[i] / norm, image[i] / norm);
        basis.Add((residual, image));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++) sum += left[i] * right[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(double[] values, double scale, double[] terms)
    {
        for (var i = 0; i < values.Length; i++) values[i] -= scale * terms[i];
    }
}
