using System.Globalization;
using MotorControl.Drives;
using MotorControl.Numerics;

namespace MotorControl.Simulation.Scenarios;

/// <summary>What a <see cref="DriveSpec{TSettings}"/> tells a run about the drive that it has just created.</summary>
public sealed class DriveReadout
{
    private readonly List<KeyValuePair<string, double>> _gains = [];
    private readonly Dictionary<Type, Delegate> _signals = [];

    internal DriveReadout()
    {
    }

    internal IReadOnlyList<KeyValuePair<string, double>> Gains => _gains;

    /// <summary>Lists a derived gain in the run's result and report.</summary>
    /// <param name="name">Its name, ending in its unit, such as <c>speed_kp_nm_s_rad</c>.</param>
    /// <param name="value">Its value.</param>
    /// <exception cref="SimulationException">The name is taken.</exception>
    public void AddGain(string name, float value)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (_gains.Exists(gain => gain.Key == name))
        {
            throw new SimulationException($"The drive lists the gain '{name}' twice.");
        }

        // Widened through the shortest text, so that 0.1f is listed as 0.1.
        _gains.Add(new(name, double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)));
    }

    /// <summary>Says where <see cref="Observation.Read{TSignals}"/> finds values of the drive's own, for the trace.</summary>
    /// <typeparam name="TSignals">The values. A later call for the same type replaces this one.</typeparam>
    /// <param name="read">Gives them as they are now.</param>
    public void Watch<TSignals>(Func<TSignals> read)
        where TSignals : struct => _signals[typeof(TSignals)] = read ?? throw new ArgumentNullException(nameof(read));

    internal TSignals Read<TSignals>()
        where TSignals : struct => _signals.TryGetValue(typeof(TSignals), out var read)
        ? ((Func<TSignals>)read)()
        : throw new SimulationException($"A column reads {typeof(TSignals).Name}, but the drive's Create does not {nameof(Watch)} it.");

    internal void AddGains(VectorGains gains)
    {
        AddGain("current_d_kp_v_a", gains.CurrentD.Proportional);
        AddGain("current_d_ki_v_a_s", gains.CurrentD.Integral);
        AddGain("current_q_kp_v_a", gains.CurrentQ.Proportional);
        AddGain("current_q_ki_v_a_s", gains.CurrentQ.Integral);
        AddGain("speed_kp_nm_s_rad", gains.Speed.Proportional);
        AddGain("speed_ki_nm_rad", gains.Speed.Integral);
        AddGain("max_current_a", gains.MaxCurrent);
        AddGain("acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.Acceleration));
    }
}
