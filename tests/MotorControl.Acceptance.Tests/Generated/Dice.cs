using System.Security.Cryptography;

namespace MotorControl.Acceptance.Tests.Generated;

/// <summary>Seeded draws. The seed is hashed, since the first draws of neighbouring seeds would be alike.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random _random = new(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed))));

    public double Uniform(double low, double high) => low + ((high - low) * _random.NextDouble());

    public double LogUniform(double low, double high) => low * Math.Pow(high / low, _random.NextDouble());

    public T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
