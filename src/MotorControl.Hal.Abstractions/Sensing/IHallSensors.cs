namespace MotorControl.Hal;

/// <summary>Three Hall switches, 120° or 60° electrical apart.</summary>
public interface IHallSensors
{
    /// <summary>Returns the three levels now.</summary>
    /// <returns>Hall 1 in bit 0, Hall 2 in bit 1 and Hall 3 in bit 2. The other bits are zero. A board without them gives zero.</returns>
    int ReadHallCode();
}
