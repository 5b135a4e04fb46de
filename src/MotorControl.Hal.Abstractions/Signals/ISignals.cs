namespace MotorControl;

/// <summary>A struct whose properties carry <see cref="SignalAttribute"/>. The source generator implements this.</summary>
/// <remarks>No member allocates or throws, and an image holds only those that it calls.</remarks>
public interface ISignals
{
    /// <summary>Reads one signal.</summary>
    /// <param name="number">Its number, from 1 to <see cref="SettingInfo.MaxNumber"/>.</param>
    /// <param name="value">Its value in SI units.</param>
    /// <returns>False if no signal has that number.</returns>
    bool TryGet(int number, out SettingValue value);

    /// <summary>Gives a signal's name and unit.</summary>
    /// <param name="number">Its number.</param>
    /// <param name="info">What is declared.</param>
    /// <returns>False if no signal has that number.</returns>
    bool TryDescribe(int number, out SignalInfo info);

    /// <summary>Says what a signal means. It is apart from <see cref="TryDescribe"/>, so that an image need not hold the text.</summary>
    /// <param name="number">Its number.</param>
    /// <returns>Whole sentences, with code between backticks; empty if no signal has that number.</returns>
    string HelpOf(int number);
}

/// <summary>What an image can tell a host about one signal.</summary>
/// <param name="Name">Its name in a trace.</param>
/// <param name="Unit">The SI unit of its value; empty for a pure number.</param>
/// <param name="Kind">How its bits are read.</param>
public readonly record struct SignalInfo(string Name, string Unit, ValueKind Kind);
