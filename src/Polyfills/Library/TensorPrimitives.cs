namespace System.Numerics.Tensors;

/// <summary>The one function that is used of that package, which would bring three more assemblies with it.</summary>
internal static class TensorPrimitives
{
    public static float Dot(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (double)x[i] * y[i];
        }

        return (float)sum;
    }
}
