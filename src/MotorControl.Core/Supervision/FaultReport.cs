using System.Globalization;
using MotorControl.Numerics;

namespace MotorControl.Supervision;

/// <summary>One fault, with the value that tripped it. It holds no text, so an interrupt can make one.</summary>
/// <param name="Kind">What tripped.</param>
/// <param name="Value">What was measured, in SI units; zero for a fault line.</param>
/// <param name="Limit">The limit that it passed, in the same unit.</param>
public readonly record struct FaultReport(Faults Kind, float Value = 0f, float Limit = 0f)
{
    /// <summary>Gets the fault's name, as scenarios spell it: <c>over-current</c>, <c>stall</c> and so on.</summary>
    public string Name => Describe().Name;

    internal static FaultReport UnseenStep => new(Faults.Adc, 1f);

    /// <summary>Says in words what tripped, with the value and the limit.</summary>
    /// <returns>The name, a colon and a sentence.</returns>
    public override string ToString()
    {
        (string name, string words) = Describe();
        float scale = Kind switch
        {
            Faults.OverSpeed => Rpm.FromRadiansPerSecond(1f),
            Faults.Alignment or Faults.FollowingError => 360f / FloatMath.TwoPi,
            _ => 1f,
        };
        return name + ": " + string.Format(CultureInfo.InvariantCulture, words, Value * scale, Limit * scale);
    }

    /// <summary>Returns the report with a kind, so that no trip is left without a name.</summary>
    internal FaultReport Named() => Kind == Faults.None ? this with { Kind = Faults.Application } : this;

    private (string Name, string Words) Describe() => Kind switch
    {
        Faults.None => ("none", "no fault has tripped."),
        Faults.OverCurrentHardware => ("over-current-hardware", "the power stage's fault line shut the gates off."),
        Faults.OverVoltage => ("over-voltage", "the bus was at {0:0.##} V, above the limit of {1:0.##} V."),
        Faults.OverSpeed => ("over-speed", "the speed was {0:0.#} rpm, beyond the limit of {1:0.#} rpm."),
        Faults.Hall => ("hall", "Hall code {0:0} was invalid, out of order or against the motion. "
            + "Check the Hall wires and their order, and any encoder."),
        Faults.Stall => ("stall", "the rotor did not turn for {0:0.###} s although it was driven; the limit is {1:0.###} s."),
        Faults.OverTemperature => ("over-temperature", "the power stage's over-temperature line was active."),
        Faults.Encoder when Value == 0f && Limit == 0f => ("encoder", "the rotor sensor gave no valid angle. Check its wires and supply."),
        Faults.Encoder => ("encoder", "the back-EMF showed {0:0.##} V where the encoder's speed and angle give {1:0.##} V. "
            + "Check the encoder's wires, direction and coupling, and the order of the motor and Hall wires."),
        Faults.UnderVoltage => ("under-voltage", "the bus was at {0:0.##} V, below the limit of {1:0.##} V."),
        Faults.OverCurrent => ("over-current", "a current was {0:0.##} A, beyond the limit of {1:0.##} A."),
        Faults.CurrentOffset => ("current-offset", "with the outputs off, a current sensor was off zero or varied by {0:0.###} A; "
            + "the limit is {1:0.###} A. Check the sensor, and that the motor is not generating."),
        Faults.Relay => ("relay", "the inrush relay was open or still closing, with the bus at {0:0.#} V against a level of {1:0.#} V."),
        Faults.Adc when this == UnseenStep => ("adc", "the control law ordered a commutation step whose current the shunts cannot see."),
        Faults.Adc => ("adc", "the converter gave no valid result."),
        Faults.Alignment => ("alignment", "the encoder moved {0:0}° electrical and should have come to rest after {1:0}°. "
            + "Check its direction and counts, the pole pairs, and that the shaft is free and not driven."),
        Faults.FollowingError => ("following-error", "the shaft stayed {0:0.#}° from its reference; the limit is {1:0.#}°."),
        Faults.StartFailed => ("start-failed", "closed-loop running was not reached in {0:0.###} s; the limit is {1:0.###} s."),
        Faults.LostLock => ("lost-lock", "the rotor's angle was lost for {0:0.####} s; the limit is {1:0.####} s."),
        Faults.OpenPhase =>
            ("open-phase", "a driven phase carried {0:0.###} A, where at least {1:0.###} A was due. Check the motor's wires."),
        Faults.BlockedShaft => ("blocked-shaft", "the shaft reached {0:0.##} rad/s, where at least {1:0.##} rad/s was due."),
        Faults.Identification => ("identification", "a measurement gave {0:G4}, against a plausible limit of {1:G4}."),
        Faults.NonFinite => ("non-finite", "the speed estimate was {0}."),
        Faults.Timeout => ("timeout", "a start, stop or measurement was still unfinished after {0:0.###} s; the limit is {1:0.###} s. "
            + "Check that the shaft is free and not driven."),
        Faults.Application => ("application", "the application raised a fault with code {0:0}."),
        _ => ("unknown", "the value was {0} and the limit {1}."),
    };
}
