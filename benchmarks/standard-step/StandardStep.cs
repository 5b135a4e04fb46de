using System.Runtime.CompilerServices;
using MotorControl.Drives;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Benchmarks;

/// <summary>One whole field-oriented current step, from converter codes to compare values, with no HAL and no manager.</summary>
/// <remarks>
/// It scales three currents and the bus, checks their limits, and runs Clarke, Park, two PI regulators with decoupling, a circular
/// voltage limit, delay and five-point dead-time compensation, and space-vector modulation. The drives are made of the same blocks.
/// </remarks>
internal sealed class StandardStep
{
    private readonly CurrentTuning _tuning;
    private readonly OutputStage _output;
    private readonly Protection _protection;
    private readonly SensorScale _busScale;
    private readonly PhaseCurrentMeter _meter;
    private readonly float _counts;
    private CurrentRegulator _regulator;

    /// <summary>Creates the step with the drives' default gains and limits.</summary>
    /// <param name="motor">The motor.</param>
    /// <param name="busVoltage">The nominal bus (V).</param>
    /// <param name="timing">The carrier, dead time and periods.</param>
    /// <param name="currentScale">The current sensors' scale, with their zero already calibrated.</param>
    /// <param name="busScale">The bus sensor's scale.</param>
    /// <param name="periodCounts">The compare value for 100 % duty.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public StandardStep(
        in PmMotor motor, float busVoltage, BoardTiming timing, SensorScale currentScale, SensorScale busScale, int periodCounts)
    {
        var check = default(SettingCheck);
        var board = new BoardFacts(timing, busScale, PhaseCurrentMeter.RangeOf(currentScale));
        var vector = default(VectorTuning);
        check.Declared(motor);
        _counts = check.Range(nameof(periodCounts), periodCounts, 1f, 1 << 22);
        _protection = new(default, busVoltage, motor.RatedPeakCurrent, motor.MaxSpeed, busScale, board.CurrentRange, ref check);
        vector.Derive(motor, default, default, board, _protection, busVoltage, null, float.MaxValue, ref check);
        check.ThrowIfFailed();
        _tuning = vector.Current;
        _output = vector.Output;
        _busScale = busScale;
        _meter = new(currentScale);
    }

    /// <summary>Gets or sets the current wanted (A peak).</summary>
    public Dq Reference { get; set; }

    /// <summary>Runs one step.</summary>
    /// <param name="currents">The three current codes.</param>
    /// <param name="busCode">The bus code.</param>
    /// <param name="angle">The rotor's electrical angle.</param>
    /// <param name="speed">Its electrical speed (rad/s).</param>
    /// <param name="compares">The high sides' on times, in counts.</param>
    /// <returns>False if a current or the bus is out of its limits. Turn the outputs off then.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Run(in PhaseCodes currents, int busCode, Angle angle, float speed, out PhaseCodes compares)
    {
        Uvw phases = _meter.Read(currents);
        float bus = _busScale.ToUnits(busCode);
        if (!_protection.AllowsBus(bus) || !_protection.AllowsCurrents(phases))
        {
            compares = default;
            return false;
        }

        Dq current = Park.Forward(Clarke.AmplitudeInvariant(phases), Rotation.Of(angle));
        Dq voltage = _regulator.Step(_tuning, Reference, current, speed, _output.Modulator.MaxVoltage(bus));
        Uvw duties = _output.Duties(voltage, angle, speed, bus, phases);
        compares = new(Compare(duties.U), Compare(duties.V), Compare(duties.W));
        return true;
    }

    // Adding 2^23 leaves the rounded value in the low bits. A cast would pay for saturation, which a duty never needs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Compare(float duty) => (int)FloatMath.Bits((duty * _counts) + 8388608f) & 0x7F_FFFF;
}
