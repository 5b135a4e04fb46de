using MotorControl.Numerics;
using static MotorControl.Simulation.Scenarios.TraceColumn;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The trace's columns, in order. The plant's are declared here, and the controller's on its status.</summary>
internal static class BuiltInColumns
{
    private const double RpmPerRadPerSecond = 30 / Math.PI;
    private const double DegreesPerRadian = 180 / Math.PI;
    private const string PhaseCurrent = "The true phase currents.";
    private const string HighSideDuty = "The high sides' duties.";

    /// <summary>Gets the columns of every drive.</summary>
    public static TraceColumn[] Standard { get; } =
    [
        new("t_s", "s", "The time.", now => now.Plant.Time),
        FromStatus("state"),
        FromStatus("speed_ref_rpm"),
        new("speed_rpm", "rpm", "The true speed.", now => now.Plant.Speed * RpmPerRadPerSecond),
        FromStatus("speed_est_rpm"),
        new("position_deg", "degrees", "The true mechanical travel since t = 0, unwrapped.", now => now.Plant.Position * DegreesPerRadian),
        new("angle_error_deg", "degrees", "The controller's electrical angle less the true one.", AngleError),
        new("i_u", "A", PhaseCurrent, now => now.Plant.Currents.U),
        new("i_v", "A", PhaseCurrent, now => now.Plant.Currents.V),
        new("i_w", "A", PhaseCurrent, now => now.Plant.Currents.W),
        new("torque_nm", "N m", "The true electromagnetic torque.", now => now.Plant.Torque),
        new("load_nm", "N m", "The load torque.", now => now.Plant.LoadTorque),
        new("bus_v", "V", "The true bus voltage.", now => now.Plant.BusVoltage),
        new("duty_u", "", HighSideDuty, now => Duty(now.Plant.Gates.U)),
        new("duty_v", "", HighSideDuty, now => Duty(now.Plant.Gates.V)),
        new("duty_w", "", HighSideDuty, now => Duty(now.Plant.Gates.W)),
        FromStatus("phase"),
        FromStatus("limits"),
        new("relay", "", "1 while the inrush relay's contact is closed.", now => now.Plant.RelayClosed ? 1 : 0),
    ];

    /// <summary>Gets the columns of a vector drive: its references, measurements and voltages in its own frame.</summary>
    public static TraceColumn[] Vector { get; } = Array.ConvertAll(["i_d_ref", "i_q_ref", "i_d", "i_q", "v_d", "v_q"], FromStatus);

    public static TraceColumn[] InductionVf { get; } = Array.ConvertAll(["i_d", "i_q", "v_q"], FromStatus);

    public static TraceColumn[] HallSine { get; } =
    [
        FromStatus("i_q_ref").As("i_link_ref", "The DC-link current asked for."),
        FromStatus("i_q").As("i_link", "The measured DC-link current."),
        FromStatus("v_d"),
        FromStatus("v_q"),
        new("conduction_deg", "degrees", "The conduction that the gates show: 0, 120 or 180.", now => ConductionOf(now.Plant.Gates)),
    ];

    public static TraceColumn[] SixStep { get; } = [FromStatus("v_q").As("v_line", "The voltage between the two driven terminals.")];

    /// <summary>Puts a drive's own columns after the standard ones.</summary>
    /// <exception cref="SimulationException">Two have the same name.</exception>
    public static TraceColumn[] With(IEnumerable<TraceColumn> own)
    {
        TraceColumn[] all = [.. Standard, .. own];
        return all.GroupBy(column => column.Name).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new SimulationException($"The trace already has a column '{twice.Key}'. Give the drive's own another name.")
            : all;
    }

    private static double AngleError(Observation now)
    {
        var plant = now.Plant;
        double truth = plant.Spec.Motor is PmMotorSpec
            ? plant.ElectricalAngle
            : Angle.Atan2((float)plant.FluxAxis.Beta, (float)plant.FluxAxis.Alpha).Radians;
        double turns = (now.Status.Angle.Raw / (double)(1L << 32)) - (truth * (1 / Math.Tau));
        return 360 * (turns - Math.Round(turns));
    }

    // A complementary leg's dead time is shared out again, which gives the duty that was set.
    private static double Duty(LegGates leg) =>
        leg.High.Width > 0 && leg.Low.Width > 0 ? 0.5 * (1 + leg.High.Width - leg.Low.Width) : leg.High.Width;

    // Read from the gates, so that it is the same for a drive in firmware.
    private static double ConductionOf(BridgeGates gates)
    {
        int driven = Driven(gates.U) + Driven(gates.V) + Driven(gates.W);
        return driven < 2 ? 0 : 60 * driven;

        static int Driven(LegGates leg) => leg.High.Width + leg.Low.Width > 0.5 ? 1 : 0;
    }
}
